# Runs PROGRAM through MPIEXEC on one process and on two, and expects the same output.
foreach(ranks 1 2)
  execute_process(COMMAND ${MPIEXEC} ${COUNT_FLAG} ${ranks} ${PROGRAM} TIMEOUT 120
                  RESULT_VARIABLE status OUTPUT_VARIABLE output_${ranks})
  if(NOT status EQUAL 0 OR NOT output_${ranks} MATCHES "volume [1-9]")
    message(FATAL_ERROR "On ${ranks} ranks: ${status}\n${output_${ranks}}")
  endif()
endforeach()
if(NOT output_1 STREQUAL output_2)
  message(FATAL_ERROR "One process gives\n${output_1}but two give\n${output_2}")
endif()
message("${output_2}")
