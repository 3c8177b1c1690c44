file(GLOB sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/(posix|windows)\\.c$")
add_executable(minbox_cli ${sources} $<IF:$<BOOL:${WIN32}>,windows,posix>.c)
minbox_set_source_options(minbox_cli)
set_target_properties(minbox_cli PROPERTIES
                      OUTPUT_NAME minbox RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_compile_definitions(minbox_cli PRIVATE _XOPEN_SOURCE=700)
target_link_libraries(minbox_cli PRIVATE minbox_jobs)
