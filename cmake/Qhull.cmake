# Finds reentrant Qhull, or else compiles it from its source into libminbox. Sets:
#   minbox_qhull_target     what to link with, for this build
#   minbox_qhull            the name of the installed library; empty if Qhull is compiled in
#   minbox_qhull_series     its version, such as 8.0, within which its structs keep their layout
#   minbox_qhull_licence    the licence to install, if Qhull is compiled in

set(MINBOX_QHULL_SOURCE "" CACHE STRING
    "Compile Qhull 2020.2 from this folder, or from this copy of qhull-2020-src-8.0.2.tgz")

if(NOT MINBOX_QHULL_SOURCE)
  find_package(Qhull 8.0 CONFIG QUIET)
endif()
if(NOT MINBOX_QHULL_SOURCE AND Qhull_FOUND)
  string(REGEX MATCH "^[0-9]+\\.[0-9]+" minbox_qhull_series ${Qhull_VERSION})
  set(minbox_qhull qhull_r)
  if(NOT TARGET Qhull::qhull_r)
    set(minbox_qhull qhullstatic_r)
  endif()
  set(minbox_qhull_target Qhull::${minbox_qhull})
  return()
endif()

get_filename_component(qhull_folder "${MINBOX_QHULL_SOURCE}" ABSOLUTE BASE_DIR ${CMAKE_SOURCE_DIR})
if(NOT MINBOX_QHULL_SOURCE OR NOT IS_DIRECTORY ${qhull_folder})
  set(qhull_archives ${qhull_folder})
  if(NOT MINBOX_QHULL_SOURCE)
    message(STATUS "Qhull is not installed: fetching its source. Offline, set MINBOX_QHULL_SOURCE")
    set(qhull_archives https://deb.debian.org/debian/pool/main/q/qhull/qhull_2020.2.orig.tar.gz
                       http://www.qhull.org/download/qhull-2020-src-8.0.2.tgz)
  endif()
  # The subfolder has no CMakeLists.txt. Qhull's own would want C++, and build and install programs.
  include(FetchContent)
  FetchContent_Declare(minbox_qhull_source URL ${qhull_archives} SOURCE_SUBDIR src/libqhull_r
    URL_HASH SHA256=b5c2d7eb833278881b952c8a52d20179eab87766b00b865000469a45c1838b7e)
  FetchContent_MakeAvailable(minbox_qhull_source)
  set(qhull_folder ${minbox_qhull_source_SOURCE_DIR})
endif()

if(NOT EXISTS ${qhull_folder}/src/libqhull_r/global_r.c)
  message(FATAL_ERROR "${qhull_folder} is not Qhull's source: it lacks src/libqhull_r/global_r.c")
endif()
file(STRINGS ${qhull_folder}/src/libqhull_r/global_r.c qhull_version REGEX "^const char qh_version2")
string(REGEX MATCH "[0-9]+\\.[0-9]+" minbox_qhull_series "${qhull_version}")
if(NOT minbox_qhull_series VERSION_GREATER_EQUAL 8.0)
  message(FATAL_ERROR "${qhull_folder} holds a Qhull older than 2020.2")
endif()

file(GLOB qhull_sources ${qhull_folder}/src/libqhull_r/*.c)
list(FILTER qhull_sources EXCLUDE REGEX "rbox[^/]*$") # a generator of test points
add_library(minbox_qhull_objects OBJECT ${qhull_sources})
minbox_set_language(minbox_qhull_objects)
set_target_properties(minbox_qhull_objects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(minbox_qhull_objects SYSTEM PUBLIC ${qhull_folder}/src)
set(minbox_qhull_target minbox_qhull_objects)
set(minbox_qhull "")
set(minbox_qhull_licence ${qhull_folder}/COPYING.txt)
