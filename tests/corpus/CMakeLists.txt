# Loading the corpus takes the file library. A folder whose tests all load it stands under
# if(TARGET minbox_test_corpus). Any other links minbox_optional_corpus, and puts those that do under
# #ifdef HAS_CORPUS. If the corpus itself is missing, they are skipped when they run.
add_library(minbox_optional_corpus INTERFACE)
if(TARGET minbox_io_internal)
  add_library(minbox_test_corpus STATIC corpus.c)
  minbox_set_language(minbox_test_corpus)
  target_compile_definitions(minbox_test_corpus PRIVATE CORPUS_DIR="${MINBOX_SHARED_DIR}/corpus")
  target_link_libraries(minbox_test_corpus PUBLIC minbox_test_support minbox_io_internal)
  target_link_libraries(minbox_optional_corpus INTERFACE minbox_test_corpus)
  target_compile_definitions(minbox_optional_corpus INTERFACE HAS_CORPUS)
else()
  minbox_skip_test(corpus "its tests need the file library")
endif()
