# The reader programs. Each runs one large foreign library in a process of its own, and is built
# where that library is found. read/program.h is the file library's side.

set(system $<IF:$<BOOL:${WIN32}>,windows,posix>)
add_library(minbox_program STATIC EXCLUDE_FROM_ALL common/program.c common/${system}_isolation.c)
minbox_set_source_options(minbox_program)
target_include_directories(minbox_program PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)

# minbox_add_reader_program(NAME IF condition... LIBRARIES library... [INCLUDES folder...])
# If the condition holds, builds and installs minbox-read-NAME from the C++ files in NAME/. The file
# library gets MB_HAVE_NAME as 1 or 0. The option MINBOX_NAME turns the program off.
function(minbox_add_reader_program name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "IF;LIBRARIES;INCLUDES")
  string(TOUPPER ${name} upper_name)
  option(MINBOX_${upper_name} "Build the reader program for ${name} if its library is found" ON)
  if(NOT (MINBOX_${upper_name} AND CMAKE_CXX_COMPILER_LOADED AND (${arg_IF})))
    message(STATUS "The reader program for ${name} is left out: its files will be refused")
    target_compile_definitions(minbox_io_modules PRIVATE MB_HAVE_${upper_name}=0)
    return()
  endif()
  target_compile_definitions(minbox_io_modules PRIVATE MB_HAVE_${upper_name}=1)

  set(target minbox_read_${name})
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${target} ${sources})
  minbox_set_source_options(${target})
  set_target_properties(${target} PROPERTIES CXX_STANDARD 17 CXX_STANDARD_REQUIRED ON)
  target_include_directories(${target} SYSTEM PRIVATE ${arg_INCLUDES})
  target_link_libraries(${target} PRIVATE minbox_program ${arg_LIBRARIES})
  if(CMAKE_EXECUTABLE_FORMAT STREQUAL ELF)
    # A library from conda-forge brings a newer C++ runtime, which the system's linker does not see.
    target_link_options(${target} PRIVATE LINKER:--allow-shlib-undefined)
  endif()
  set_target_properties(${target} PROPERTIES OUTPUT_NAME minbox-read-${name}
                        RUNTIME_OUTPUT_DIRECTORY $<1:${built_programs}> INSTALL_RPATH_USE_LINK_PATH ON)
  add_dependencies(minbox_io ${target})
  add_dependencies(minbox_io_internal ${target})
  if(MINBOX_INSTALL OR SKBUILD)
    install(TARGETS ${target} DESTINATION ${installed_programs})
  endif()
endfunction()

minbox_find_library(draco draco/compression/decode.h)
minbox_add_reader_program(draco IF have_draco AND have_jansson
                          LIBRARIES ${MINBOX_DRACO_LIBRARY} INCLUDES ${MINBOX_DRACO_INCLUDE_DIR})

# Asked for a version, Assimp's package would accept no later major one.
find_package(assimp CONFIG QUIET)
minbox_add_reader_program(assimp IF assimp_FOUND AND assimp_VERSION VERSION_GREATER_EQUAL 5.2 AND have_expat
                          LIBRARIES assimp::assimp ${MINBOX_EXPAT_LIBRARY} INCLUDES ${MINBOX_EXPAT_INCLUDE_DIR})

minbox_find_library(laszip laszip/laszip_api.h)
minbox_add_reader_program(laszip IF have_laszip
                          LIBRARIES ${MINBOX_LASZIP_LIBRARY} INCLUDES ${MINBOX_LASZIP_INCLUDE_DIR})

# OpenCASCADE's own package needs every one of its modules installed, and changes the compiler's
# flags. Since 7.8, TKDESTEP replaces the two libraries for STEP.
find_path(MINBOX_OCCT_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
find_library(MINBOX_OCCT_TKDESTEP TKDESTEP)
set(toolkits TKXSBase TKMesh TKTopAlgo TKGeomAlgo TKBRep TKGeomBase TKG3d TKG2d TKMath TKernel)
if(MINBOX_OCCT_TKDESTEP)
  list(PREPEND toolkits TKDESTEP)
else()
  list(PREPEND toolkits TKSTEP TKSTEPBase)
endif()
set(occt_libraries "")
foreach(toolkit IN LISTS toolkits)
  find_library(MINBOX_OCCT_${toolkit} ${toolkit})
  list(APPEND occt_libraries ${MINBOX_OCCT_${toolkit}})
endforeach()
set(MINBOX_OCCT_LIBRARIES ${occt_libraries} CACHE INTERNAL "Also for the benchmarks")
minbox_add_reader_program(step IF MINBOX_OCCT_INCLUDE_DIR AND NOT occt_libraries MATCHES NOTFOUND
                          LIBRARIES ${occt_libraries} INCLUDES ${MINBOX_OCCT_INCLUDE_DIR})
