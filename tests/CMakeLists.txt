find_package(cmocka CONFIG REQUIRED)
if(TARGET cmocka::cmocka)
  set(CMOCKA_LIBRARIES cmocka::cmocka)
endif()

set(MINBOX_SHARED_DIR ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Folder with the corpus of real models. Tests that need it are skipped if it is missing")

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(minbox_test_support STATIC ${support_sources})
minbox_set_language(minbox_test_support)
target_include_directories(minbox_test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR} ${CMOCKA_INCLUDE_DIR})
target_link_libraries(minbox_test_support PUBLIC minbox_internal ${CMOCKA_LIBRARIES})
target_compile_definitions(minbox_test_support PUBLIC CASES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/cases")
add_library(minbox_test_start OBJECT support/start/force_threads.c)
target_link_libraries(minbox_test_start PRIVATE minbox_internal)
target_sources(minbox_test_support INTERFACE $<TARGET_OBJECTS:minbox_test_start>)

# A test that cannot be built here still appears, as skipped and with its reason.
function(minbox_skip_test name reason)
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  add_test(NAME ${name} COMMAND ${CMAKE_COMMAND} -E echo "skipped: ${name}: ${reason}")
  set_tests_properties(${name} PROPERTIES LABELS ${folder} SKIP_REGULAR_EXPRESSION "skipped: ")
endfunction()
file(WRITE ${PROJECT_BINARY_DIR}/CTestCustom.cmake
     "set(CTEST_CUSTOM_POST_TEST [[\"${CMAKE_COMMAND}\" -P \"${CMAKE_CURRENT_SOURCE_DIR}/list_skips.cmake\"]])")

# cmocka ends with this line if it skipped a test and none failed.
set(cmocka_skipped "SKIPPED TEST\\(S\\)[\r\n]*$")

# Each test_NAME.c of the calling folder becomes the program and the test FOLDER_NAME. The folder's
# other C files are compiled into each. Arguments are further libraries.
function(minbox_add_tests)
  get_filename_component(folder ${CMAKE_CURRENT_SOURCE_DIR} NAME)
  file(GLOB programs CONFIGURE_DEPENDS test_*.c)
  file(GLOB helpers CONFIGURE_DEPENDS *.c)
  list(REMOVE_ITEM helpers ${programs})
  foreach(program IN LISTS programs)
    string(REGEX REPLACE ".*/test_(.*)\\.c" "${folder}_\\1" name ${program})
    add_executable(${name} ${program} ${helpers})
    minbox_set_language(${name})
    target_link_libraries(${name} PRIVATE minbox_test_support ${ARGN})
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES LABELS ${folder} SKIP_REGULAR_EXPRESSION "${cmocka_skipped}")
    if(name MATCHES thread) # these also run under ThreadSanitizer
      set_property(TEST ${name} APPEND PROPERTY LABELS threads)
    endif()
  endforeach()
endfunction()

# corpus/ comes first, since the other folders use what it defines.
file(GLOB first CONFIGURE_DEPENDS corpus/CMakeLists.txt)
file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(group base convex containers boxes parts api io bindings)
  file(GLOB modules CONFIGURE_DEPENDS ${group}/*/CMakeLists.txt)
  list(APPEND folders ${modules})
endforeach()
list(PREPEND folders ${first})
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  get_filename_component(folder ${folder} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
