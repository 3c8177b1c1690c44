# The file library as its callers see it. The formats themselves are tested in read/ and scenes/.
if(TARGET minbox_io_internal)
  minbox_add_tests(minbox_io_internal)
  if(UNIX)
    add_subdirectory(posix)
  endif()
endif()
