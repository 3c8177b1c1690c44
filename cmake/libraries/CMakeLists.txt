# Builds the file library's dependencies for another platform: liblzf from the source that its Debian
# package ships, and if SOURCES names their unpacked source packages, the others.
#
# Their own CMake projects test the compiler some 150 times, which under Emscripten takes minutes and
# gets the sizes of types wrong. The public headers that they generate come from the -dev packages.
cmake_minimum_required(VERSION 3.18)
project(minbox_libraries C)

add_library(lzf STATIC /usr/src/liblzf/lzf_c.c /usr/src/liblzf/lzf_d.c)
set_target_properties(lzf PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(lzf PRIVATE /usr/include/liblzf)
target_compile_definitions(lzf PRIVATE _int64=__int64) # an MSVC spelling that MinGW lacks
install(TARGETS lzf)
install(FILES /usr/include/liblzf/lzf.h TYPE INCLUDE)
if(NOT SOURCES)
  return()
endif()

enable_language(CXX)
set(headers ${PROJECT_BINARY_DIR}/headers)
set(generated /usr/include/zipconf.h /usr/include/jansson_config.h)
file(GLOB public ${SOURCES}/zlib-*/zlib.h ${SOURCES}/zlib-*/zconf.h ${SOURCES}/libzip-*/lib/zip.h
     ${SOURCES}/expat-*/expat/lib/expat*.h ${SOURCES}/jansson-*/src/jansson.h
     ${SOURCES}/meshoptimizer-*/src/meshoptimizer.h)
file(COPY ${generated} ${public} DESTINATION ${headers})
install(DIRECTORY ${headers}/ TYPE INCLUDE)
include_directories(${headers} ${PROJECT_BINARY_DIR})

# add_from_source(NAME PATTERN LEFT_OUT DEFINITION...)
function(add_from_source name pattern left_out)
  file(GLOB sources ${SOURCES}/${pattern})
  list(FILTER sources EXCLUDE REGEX "/[^/]*(${left_out})[^/]*$")
  add_library(${name} STATIC ${sources})
  target_compile_definitions(${name} PRIVATE ${ARGN})
  target_compile_options(${name} PRIVATE -w)
  install(TARGETS ${name})
endfunction()

file(TOUCH ${PROJECT_BINARY_DIR}/expat_config.h ${PROJECT_BINARY_DIR}/jansson_private_config.h)
add_from_source(z zlib-*/*.c "gz|infback|compr")
add_from_source(expat expat-*/expat/lib/*.c "_impl|_ns" BYTEORDER=1234 XML_NS XML_DTD XML_GE=1
                XML_CONTEXT_BYTES=1024 XML_POOR_ENTROPY)
add_from_source(jansson jansson-*/src/*.c "version" HAVE_STDINT_H HAVE_UNISTD_H)
add_from_source(meshoptimizer meshoptimizer-*/src/*.cpp "analyzer|optimizer|cluster|simplif|strip|spatial|generator")
add_from_source(zip libzip-*/lib/*.c "win32|uwp|crypto|winzip|bzip2|xz|zstd" SIZEOF_OFF_T=8 SIZEOF_SIZE_T=4
                HAVE_FILENO HAVE_FSEEKO HAVE_FTELLO HAVE_LOCALTIME_R HAVE_SNPRINTF HAVE_STDBOOL_H
                HAVE_STRCASECMP HAVE_STRDUP HAVE_STRINGS_H HAVE_STRTOLL HAVE_STRTOULL HAVE_UNISTD_H)

# libzip makes its table of messages from the comments in zip.h. Later releases have a script for
# that, and earlier ones do it at the end of their list of sources.
file(GLOB libzip ${SOURCES}/libzip-*/)
file(TOUCH ${PROJECT_BINARY_DIR}/config.h)
set(script ${libzip}/cmake/GenerateZipErrorStrings.cmake)
if(NOT EXISTS ${script})
  set(script ${PROJECT_BINARY_DIR}/messages.cmake)
  execute_process(COMMAND sed -n "/^# create zip_err_str/,$p" ${libzip}/lib/CMakeLists.txt OUTPUT_FILE ${script})
endif()
execute_process(COMMAND ${CMAKE_COMMAND} -DPROJECT_SOURCE_DIR=${libzip} -DCMAKE_POLICY_DEFAULT_CMP0053=NEW
                        -P ${script} WORKING_DIRECTORY ${PROJECT_BINARY_DIR})
target_sources(zip PRIVATE ${PROJECT_BINARY_DIR}/zip_err_str.c)
target_include_directories(zip PRIVATE ${libzip}/lib)
