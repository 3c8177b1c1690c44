# The libraries of the 3MF and glTF readers. Without one, the files that need it are refused by
# name. Adds to io_dependencies, and sets io_link_options for the shared library.

# Sets have_NAME. Not every distribution ships these libraries' CMake packages.
function(minbox_find_scene_library name header)
  string(TOUPPER MINBOX_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${header})
  find_library(${prefix}_LIBRARY NAMES ${name} lib${name})
  mark_as_advanced(${prefix}_INCLUDE_DIR ${prefix}_LIBRARY)
  set(have_${name} OFF PARENT_SCOPE)
  if(${prefix}_INCLUDE_DIR AND ${prefix}_LIBRARY)
    target_include_directories(minbox_io_modules SYSTEM PRIVATE ${${prefix}_INCLUDE_DIR})
    set(have_${name} ON PARENT_SCOPE)
  else()
    message(STATUS "The library ${name} was not found: files that need it will be refused")
  endif()
endfunction()

minbox_find_scene_library(zip zip.h)
minbox_find_scene_library(expat expat.h)
minbox_find_scene_library(jansson jansson.h)
minbox_find_scene_library(meshoptimizer meshoptimizer.h)
minbox_find_scene_library(draco draco/compression/decode.h)
if(NOT (have_jansson AND CMAKE_CXX_COMPILER_LOADED))
  set(have_draco OFF)
endif()
target_compile_definitions(minbox_io_modules PRIVATE
                           MB_HAVE_3MF=$<AND:$<BOOL:${have_zip}>,$<BOOL:${have_expat}>>
                           MB_HAVE_GLTF=$<BOOL:${have_jansson}>
                           MB_HAVE_MESHOPT=$<BOOL:${have_meshoptimizer}>
                           MB_HAVE_DRACO=$<BOOL:${have_draco}>)

if(have_zip AND have_expat)
  file(GLOB reader CONFIGURE_DEPENDS read/3mf/*.c)
  target_sources(minbox_io_modules PRIVATE ${reader})
  list(APPEND io_dependencies ${MINBOX_EXPAT_LIBRARY})
  list(APPEND io_dependencies ${MINBOX_ZIP_LIBRARY})
endif()

if(have_jansson)
  file(GLOB reader CONFIGURE_DEPENDS read/gltf/*.c)
  target_sources(minbox_io_modules PRIVATE ${reader})
  list(APPEND io_dependencies ${MINBOX_JANSSON_LIBRARY})
  if(have_meshoptimizer)
    list(APPEND io_dependencies ${MINBOX_MESHOPTIMIZER_LIBRARY})
  endif()
endif()

if(have_draco)
  target_sources(minbox_io_modules PRIVATE read/gltf/draco_decoder.cpp)
  set_target_properties(minbox_io_modules PROPERTIES CXX_STANDARD 14 CXX_VISIBILITY_PRESET hidden)
  # This check of UBSan's needs a runtime that a C program is not linked with.
  target_compile_options(minbox_io_modules PRIVATE
                         $<$<COMPILE_LANG_AND_ID:CXX,Clang,GNU>:-fno-sanitize=vptr>)
  set(draco_libraries ${MINBOX_DRACO_LIBRARY} ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
  # Draco has no C functions to load. Copying the decoder in keeps it and the C++ library out of
  # every program's start as well.
  string(REGEX REPLACE "\\.so$" ".a" draco_archive ${MINBOX_DRACO_LIBRARY})
  if(BUILD_SHARED_LIBS AND CMAKE_SYSTEM_NAME STREQUAL "Linux" AND EXISTS ${draco_archive}
     AND "stdc++" IN_LIST CMAKE_CXX_IMPLICIT_LINK_LIBRARIES)
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -print-file-name=libstdc++.a
                    OUTPUT_VARIABLE cxx_archive OUTPUT_STRIP_TRAILING_WHITESPACE)
    if(EXISTS "${cxx_archive}")
      set(draco_libraries ${draco_archive} ${cxx_archive})
      set(io_link_options LINKER:--exclude-libs,ALL LINKER:--as-needed LINKER:--gc-sections
                          -static-libgcc)
    endif()
  endif()
  list(REMOVE_ITEM draco_libraries c gcc gcc_s)
  list(APPEND io_dependencies ${draco_libraries})
endif()
