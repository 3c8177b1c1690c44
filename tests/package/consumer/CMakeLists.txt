# A user's project in one LANGUAGE, C or CXX. It takes minbox from a MINBOX_FOLDER, from a
# MINBOX_GIT_URL and MINBOX_GIT_TAG, or else from an installed package.
cmake_minimum_required(VERSION 3.18)
project(consumer ${LANGUAGE})
enable_testing()

if(MINBOX_FOLDER)
  add_subdirectory(${MINBOX_FOLDER} minbox)
elseif(MINBOX_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(minbox GIT_REPOSITORY ${MINBOX_GIT_URL} GIT_TAG ${MINBOX_GIT_TAG})
  FetchContent_MakeAvailable(minbox)
else()
  find_package(minbox 1.0 REQUIRED)
endif()

foreach(setting BUILD_SHARED_LIBS BUILD_TESTING CMAKE_BUILD_TYPE CPACK_BINARY_TGZ)
  if(NOT "$CACHE{${setting}}" STREQUAL "")
    message(FATAL_ERROR "minbox has set ${setting} in its parent's cache")
  endif()
endforeach()

add_executable(box box.c)
set_source_files_properties(box.c PROPERTIES LANGUAGE ${LANGUAGE})
set_target_properties(box PROPERTIES ${LANGUAGE}_STANDARD 11 ${LANGUAGE}_EXTENSIONS OFF)
target_link_libraries(box PRIVATE minbox::minbox)

if(NOT MINBOX_FOLDER AND NOT MINBOX_GIT_URL)
  find_package(minbox 1.1 REQUIRED COMPONENTS io)
  add_executable(read_part read_part.c)
  set_source_files_properties(read_part.c PROPERTIES LANGUAGE ${LANGUAGE})
  target_link_libraries(read_part PRIVATE minbox::io)
endif()

if(LANGUAGE STREQUAL "CXX")
  add_executable(box_hpp box.cpp)
  target_compile_features(box_hpp PRIVATE cxx_std_17)
  target_link_libraries(box_hpp PRIVATE minbox::minbox)
endif()
