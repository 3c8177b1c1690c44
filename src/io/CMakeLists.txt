# The file library. It sees libminbox through minbox.h, but has its own copy of core's vectors.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
if(WIN32)
  list(FILTER sources EXCLUDE REGEX "/system/posix[^/]*$")
else()
  list(FILTER sources EXCLUDE REGEX "/system/windows[^/]*$")
endif()
list(FILTER sources EXCLUDE REGEX "/io/(read/3mf|read/gltf|programs/[^/]*)/[^/]*$") # built apart
add_library(minbox_io_modules OBJECT ${sources} ../base/core/vec3.c)
minbox_set_source_options(minbox_io_modules)
set_target_properties(minbox_io_modules PROPERTIES
                      POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(minbox_io_modules PRIVATE
                           ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
# Calls into libminbox are plain ones, so that the same objects link with either kind of it.
target_compile_definitions(minbox_io_modules PRIVATE MINBOX_STATIC
                           $<$<BOOL:${BUILD_SHARED_LIBS}>:MINBOX_IO_BUILDING>
                           $<$<BOOL:${MINBOX_LIBFUZZER}>:MB_READ_TINY_BUFFERS>)

include(Dependencies.cmake)
target_link_libraries(minbox_io_modules PRIVATE ${io_dependencies})

add_library(minbox_io $<TARGET_OBJECTS:minbox_io_modules>)
add_library(minbox::io ALIAS minbox_io)
target_link_libraries(minbox_io PUBLIC minbox PRIVATE "$<BUILD_INTERFACE:${io_dependencies}>")
set_target_properties(minbox_io PROPERTIES EXPORT_NAME io VERSION ${PROJECT_VERSION} SOVERSION 1
                      LINKER_LANGUAGE C LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/src
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/src)

if(NOT BUILD_SHARED_LIBS)
  # As plain flags, so that a user of libminbox alone needs none of these packages.
  set(io_runtime_flags "")
  foreach(library IN LISTS io_dependencies)
    get_filename_component(folder ${library} DIRECTORY)
    if(folder AND NOT folder IN_LIST CMAKE_C_IMPLICIT_LINK_DIRECTORIES AND NOT MSVC)
      list(APPEND io_runtime_flags -L${folder})
    endif()
    string(REGEX REPLACE "^.*/lib([^./]+)[^/]*$" "\\1" library ${library})
    if(NOT IS_ABSOLUTE ${library})
      set(library -l${library})
    endif()
    list(APPEND io_runtime_flags ${library})
  endforeach()
  target_link_libraries(minbox_io INTERFACE "$<INSTALL_INTERFACE:${io_runtime_flags}>")
  set(minbox_io_runtime_flags ${io_runtime_flags} PARENT_SCOPE)
endif()

# The same objects with their hidden symbols in reach, for the tests and benchmarks.
add_library(minbox_io_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:minbox_io_modules>)
target_link_libraries(minbox_io_internal PUBLIC minbox_internal PRIVATE ${io_dependencies})

include(programs/Folders.cmake)
add_subdirectory(programs)
