if(CMAKE_CROSSCOMPILING)
  return()
endif()

find_path(GMP_INCLUDE_DIR gmp.h)
find_library(GMP_LIBRARY gmp)
if(GMP_INCLUDE_DIR AND GMP_LIBRARY)
  include_directories(SYSTEM ${GMP_INCLUDE_DIR})
  minbox_add_tests(${GMP_LIBRARY} minbox_optional_corpus)
else()
  message(STATUS "GMP is missing, so the certificate's tests in C are left out")
endif()

find_package(Python3 3.9 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_executable(print_certificate python/print_certificate.c)
  minbox_set_language(print_certificate)
  target_link_libraries(print_certificate PRIVATE minbox_test_support)
  add_test(NAME certificate_checker
           COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/python/test_checker.py
                   $<TARGET_FILE:print_certificate>)
  set_tests_properties(certificate_checker PROPERTIES LABELS certificate)
endif()
