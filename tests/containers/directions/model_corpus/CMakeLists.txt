minbox_add_tests(minbox_test_corpus)
target_sources(model_corpus_containers PRIVATE ../solve.c)
