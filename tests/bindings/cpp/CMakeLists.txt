# The C++ header, through the public library. Eigen's headers are slow to compile, so one program
# holds all that needs them, and nothing here is optimised.
include(CheckLanguage)
if(NOT CMAKE_CROSSCOMPILING)
  check_language(CXX)
endif()
if(NOT CMAKE_CXX_COMPILER)
  minbox_skip_test(cpp_calls "there is no C++ compiler")
  return()
endif()
enable_language(CXX)

function(minbox_add_cpp_test name)
  add_executable(cpp_${name} test_${name}.cpp)
  set_target_properties(cpp_${name} PROPERTIES CXX_STANDARD 17 CXX_EXTENSIONS OFF)
  target_link_libraries(cpp_${name} PRIVATE minbox ${CMOCKA_LIBRARIES} ${ARGN})
  if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(cpp_${name} PRIVATE -O0 -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                           -Wsign-conversion $<$<BOOL:${MINBOX_WERROR}>:-Werror>)
  endif()
  add_test(NAME cpp_${name} COMMAND cpp_${name})
  set_tests_properties(cpp_${name} PROPERTIES LABELS cpp)
endfunction()

minbox_add_cpp_test(calls)

find_package(Eigen3 QUIET NO_MODULE)
find_path(GLM_INCLUDE_DIR glm/vec3.hpp)
if(NOT Eigen3_FOUND OR NOT GLM_INCLUDE_DIR)
  minbox_skip_test(cpp_layouts "it needs Eigen and GLM")
  return()
endif()
minbox_add_cpp_test(layouts Eigen3::Eigen)
target_include_directories(cpp_layouts SYSTEM PRIVATE ${GLM_INCLUDE_DIR})

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_CXX_FLAGS MATCHES "coverage")
  get_target_property(eigen_folder Eigen3::Eigen INTERFACE_INCLUDE_DIRECTORIES)
  add_test(NAME cpp_refusals
           COMMAND ${CMAKE_COMMAND} -DCOMPILER=${CMAKE_CXX_COMPILER} -DEIGEN=${eigen_folder}
                   -DMINBOX=${PROJECT_SOURCE_DIR}/include -P ${CMAKE_CURRENT_SOURCE_DIR}/refusals.cmake)
  set_tests_properties(cpp_refusals PROPERTIES LABELS cpp)
else()
  minbox_skip_test(cpp_refusals "it reads GCC's messages, in a build without coverage")
endif()
