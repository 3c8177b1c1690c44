minbox_add_tests()
add_test(NAME host_no_call_is_left_out
         COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -P ${CMAKE_CURRENT_SOURCE_DIR}/every_call.cmake)
set_tests_properties(host_no_call_is_left_out PROPERTIES LABELS host)

# This test stands between the library and the system, through the linker's --wrap.
if(APPLE OR MSVC OR NOT minbox_has_threads)
  return()
endif()
set(start_thread pthread_create)
if(WIN32)
  set(start_thread mb_thread_start)
endif()
target_compile_definitions(host_scarce_threads_and_files PRIVATE HAS_WRAP)
target_link_options(host_scarce_threads_and_files PRIVATE
                    LINKER:--wrap=${start_thread},--wrap=mb_thread_join,--wrap=qh_memfreeshort)
