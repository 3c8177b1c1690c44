minbox_add_tests()

if(TARGET minbox_test_corpus)
  add_subdirectory(floor_corpus)
endif()
