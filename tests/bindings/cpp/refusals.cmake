# Compiles refusals.cxx once. Its errors must be the messages that its comments give, and no others.
set(source ${CMAKE_CURRENT_LIST_DIR}/refusals.cxx)
execute_process(COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C
                        ${COMPILER} -std=c++17 -fsyntax-only -I${MINBOX} -isystem ${EIGEN} ${source}
                ERROR_VARIABLE output)
string(REPLACE ";" "," output "${output}")
string(REGEX MATCHALL "error: [^\n]*" errors "${output}")
file(STRINGS ${source} lines REGEX "// minbox: ")
list(TRANSFORM lines REPLACE ".*// " "")

foreach(expected IN LISTS lines)
  set(matches ${errors})
  list(FILTER matches INCLUDE REGEX "${expected}")
  if(NOT matches)
    message(FATAL_ERROR "No error says '${expected}':\n${output}")
  endif()
  list(GET matches 0 match)
  list(FIND errors "${match}" position)
  list(REMOVE_AT errors ${position})
endforeach()
if(errors OR NOT lines)
  message(FATAL_ERROR "Errors that a user should not have to read: ${errors}")
endif()
