# Each folder whose table has commands and checks becomes the test cases_FOLDER. The table beside this
# file is read by tests/cli/test_cases.c, and that of files/ by tests/io/read/test_cases.c.
find_package(Python3 3.10 COMPONENTS Interpreter)
file(GLOB tables CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */EXPECTED.tsv)
list(REMOVE_ITEM tables files/EXPECTED.tsv)
foreach(table IN LISTS tables)
  get_filename_component(folder ${table} DIRECTORY)
  if(NOT Python3_FOUND OR NOT TARGET minbox_cli OR NOT UNIX OR CMAKE_CROSSCOMPILING)
    minbox_skip_test(cases_${folder} "it needs Python 3.10 and the command, on a POSIX host")
    continue()
  endif()
  add_test(NAME cases_${folder} COMMAND Python3::Interpreter -B cases.py ${folder}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(cases_${folder} PROPERTIES LABELS cases SKIP_RETURN_CODE 77
                       ENVIRONMENT "PATH=${PROJECT_BINARY_DIR}/bin:$ENV{PATH}")
endforeach()
