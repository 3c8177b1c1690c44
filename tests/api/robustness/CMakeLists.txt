find_package(Threads REQUIRED)
minbox_add_tests(Threads::Threads)

# The longest tests start first, so that no core waits for them at the end.
set_tests_properties(robustness_paths_and_threads robustness_faults PROPERTIES COST 100)
