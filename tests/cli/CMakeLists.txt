add_subdirectory(${PROJECT_SOURCE_DIR}/docs/examples examples)

# These tests run the built program through a POSIX shell.
if(NOT TARGET minbox_cli OR NOT UNIX OR CMAKE_CROSSCOMPILING)
  minbox_skip_test(cli "it needs the command, on a POSIX host")
  return()
endif()

add_library(minbox_test_shell STATIC support/shell.c support/json.c support/plate.c)
minbox_set_language(minbox_test_shell)
target_link_libraries(minbox_test_shell PUBLIC minbox_test_support)
target_compile_definitions(minbox_test_shell PUBLIC
  _XOPEN_SOURCE=700
  PROGRAM_DIR="$<TARGET_FILE_DIR:minbox_cli>"
  MAKE_BRACKET="$<TARGET_FILE:example_make_bracket>"
  SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(minbox_test_shell minbox_cli example_make_bracket)
minbox_add_tests(minbox_test_shell)

if(TARGET minbox_test_corpus)
  add_subdirectory(cli_corpus)
endif()

if(TARGET minbox_read_step)
  add_subdirectory(cli_step)
  target_compile_definitions(cli_docs PRIVATE READS_STEP)
else()
  minbox_skip_test(cli_step "it needs OpenCASCADE")
endif()
