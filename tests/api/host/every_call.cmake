# Each function of minbox.h is tried in unusual hosts, and is part of the C++ header.
file(READ ${ROOT}/include/minbox.h header)
string(REGEX MATCHALL "MINBOX_API[a-z_ \n*]+minbox_[a-z0-9_]+\\(" functions "${header}")
list(TRANSFORM functions REPLACE ".*(minbox_[a-z0-9_]+)\\($" "\\1")

function(require_each_in what)
  set(text "")
  foreach(path IN LISTS ARGN)
    file(READ ${path} part)
    string(APPEND text "${part}")
  endforeach()
  foreach(name IN LISTS functions)
    if(NOT text MATCHES "${name}[^a-z0-9_]")
      message(SEND_ERROR "${name} is missing from ${what}")
    endif()
  endforeach()
endfunction()

file(GLOB cpp_headers ${ROOT}/include/minbox.hpp ${ROOT}/include/minbox/*.hpp)
require_each_in(minbox.hpp ${cpp_headers})

list(REMOVE_ITEM functions minbox_version minbox_status_text) # which compute nothing
file(GLOB tables ${ROOT}/tests/support/calls*.c ${ROOT}/tests/api/host/test_other_calls.c)
require_each_in("tests/support/calls.c and tests/api/host/test_other_calls.c" ${tables})
