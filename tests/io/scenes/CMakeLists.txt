if(TARGET minbox_io_internal)
  add_compile_definitions(SCENES_DIR="${CMAKE_CURRENT_SOURCE_DIR}/files")
  minbox_add_tests(minbox_io_internal)
endif()
