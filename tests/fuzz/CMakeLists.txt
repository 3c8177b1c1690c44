# Each fuzz_NAME.c defines LLVMFuzzerTestOneInput() and becomes the program fuzz_NAME. The test of
# that name replays the files in seeds/NAME/. The other C files here are compiled into each program.
option(MINBOX_LIBFUZZER "Link the fuzz targets with libFuzzer, as .ci/checks/fuzz does" OFF)
if(NOT TARGET minbox_io_internal OR NOT UNIX)
  minbox_skip_test(fuzz "replaying the seeds needs the file library, on a POSIX system")
  return()
endif()

file(GLOB programs CONFIGURE_DEPENDS fuzz_*.c)
file(GLOB helpers CONFIGURE_DEPENDS *.c)
list(FILTER helpers EXCLUDE REGEX "/fuzz_[^/]*$")
list(APPEND helpers ../support/shapes.c ../support/calls.c ../io/scenes/containers.c)
if(NOT MINBOX_LIBFUZZER)
  list(APPEND helpers replay/main.c)
endif()

foreach(program IN LISTS programs)
  string(REGEX REPLACE ".*/fuzz_(.*)\\.c" "\\1" name ${program})
  add_executable(fuzz_${name} ${program} ${helpers})
  minbox_set_language(fuzz_${name})
  target_include_directories(fuzz_${name} PRIVATE ..)
  target_link_libraries(fuzz_${name} PRIVATE minbox_io_internal)
  target_link_options(fuzz_${name} PRIVATE $<$<BOOL:${MINBOX_LIBFUZZER}>:-fsanitize=fuzzer>)

  add_test(NAME fuzz_${name} COMMAND fuzz_${name} ${CMAKE_CURRENT_SOURCE_DIR}/seeds/${name}
           $<$<BOOL:${MINBOX_LIBFUZZER}>:-runs=0> COMMAND_EXPAND_LISTS)
  set_tests_properties(fuzz_${name} PROPERTIES LABELS fuzz)
endforeach()
