minbox_add_tests()

if(TARGET minbox_test_corpus)
  add_subdirectory(calipers_corpus)
endif()
