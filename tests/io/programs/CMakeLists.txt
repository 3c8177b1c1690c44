# Under qemu-user, a program cannot start another.
if(TARGET minbox_io_internal AND (WIN32 OR NOT CMAKE_CROSSCOMPILING))
  add_executable(minbox_read_mock mock/main.c)
  minbox_set_language(minbox_read_mock)
  target_link_libraries(minbox_read_mock PRIVATE minbox_program)
  set_target_properties(minbox_read_mock PROPERTIES OUTPUT_NAME minbox-read-mock)

  find_package(Threads REQUIRED)
  minbox_add_tests(minbox_io_internal Threads::Threads)
  add_dependencies(programs_protocol minbox_read_mock)
  target_compile_definitions(programs_protocol PRIVATE MOCK_DIR="$<TARGET_FILE_DIR:minbox_read_mock>")
endif()
