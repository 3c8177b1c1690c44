# Runs after ctest's last test, and repeats why tests were skipped, which its summary does not say.
file(GLOB logs Testing/Temporary/LastTest.log.tmp*)
foreach(log IN LISTS logs)
  file(STRINGS ${log} lines REGEX "^skipped: ")
  list(REMOVE_DUPLICATES lines)
  foreach(line IN LISTS lines)
    execute_process(COMMAND ${CMAKE_COMMAND} -E echo "${line}")
  endforeach()
endforeach()
