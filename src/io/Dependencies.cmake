# What the file library needs. Defines each MB_HAVE_* as 0 or 1 for minbox_io_modules, and sets:
#   io_dependencies    everything that it links with

find_package(liblzf CONFIG REQUIRED)
set(io_dependencies liblzf::liblzf ${CMAKE_DL_LIBS})
if(UNIX)
  list(APPEND io_dependencies m)
endif()

# Only its headers and its name are used here: it is loaded when a scene is read.
if(MINBOX_ASSIMP AND UNIX)
  find_package(assimp 5 CONFIG QUIET)
endif()
if(MINBOX_ASSIMP AND TARGET assimp::assimp)
  target_include_directories(minbox_io_modules SYSTEM PRIVATE
                             $<TARGET_PROPERTY:assimp::assimp,INTERFACE_INCLUDE_DIRECTORIES>)
  target_compile_definitions(minbox_io_modules PRIVATE MB_HAVE_ASSIMP=1
                             MB_ASSIMP_LIBRARY="$<TARGET_SONAME_FILE_NAME:assimp::assimp>")
else()
  target_compile_definitions(minbox_io_modules PRIVATE MB_HAVE_ASSIMP=0)
endif()
