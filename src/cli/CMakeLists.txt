file(GLOB sources CONFIGURE_DEPENDS main.c arguments/*.c commands/*.c print/*.c run/*.c)
add_executable(minbox_cli ${sources} system/files.c system/$<IF:$<BOOL:${WIN32}>,windows,posix>.c)
minbox_set_source_options(minbox_cli)
set_target_properties(minbox_cli PROPERTIES
                      OUTPUT_NAME minbox RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_include_directories(minbox_cli PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(minbox_cli PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_link_libraries(minbox_cli PRIVATE minbox::io $<$<BOOL:${UNIX}>:m>)
