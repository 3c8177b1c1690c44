find_package(Threads REQUIRED)
minbox_add_tests(minbox_io_internal Threads::Threads)
