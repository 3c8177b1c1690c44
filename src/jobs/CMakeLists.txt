# The jobs behind the command and the bindings. The library is internal, and is never installed.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/(posix|windows)\\.c$")
add_library(minbox_jobs STATIC ${sources} files/$<IF:$<BOOL:${WIN32}>,windows,posix>.c)
minbox_set_source_options(minbox_jobs)
set_target_properties(minbox_jobs PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(minbox_jobs PUBLIC ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(minbox_jobs PRIVATE _XOPEN_SOURCE=700 _FILE_OFFSET_BITS=64)
target_link_libraries(minbox_jobs PUBLIC minbox::io $<$<BOOL:${UNIX}>:m>)
