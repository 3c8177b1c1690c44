minbox_add_tests()
if(TARGET minbox_test_corpus)
  add_subdirectory(hull_corpus)
endif()

set(docs ${PROJECT_SOURCE_DIR}/docs)

if(NOT CMAKE_CROSSCOMPILING)
  find_package(MPI QUIET COMPONENTS C)
endif()
if(MPI_C_FOUND AND MPIEXEC_EXECUTABLE)
  add_subdirectory(${docs}/examples/mpi mpi)
  add_test(NAME hull_example_mpi
           COMMAND ${CMAKE_COMMAND} -DMPIEXEC=${MPIEXEC_EXECUTABLE} -DCOUNT_FLAG=${MPIEXEC_NUMPROC_FLAG}
                   -DPROGRAM=$<TARGET_FILE:box_of_tiles> -P ${CMAKE_CURRENT_SOURCE_DIR}/compare_ranks.cmake)
  # For Open MPI: run as root and on one core, as in a container, and stay off the network.
  set(environment
      OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
      OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
      OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=127.0.0.1/8
      OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none)
  set_tests_properties(hull_example_mpi PROPERTIES LABELS hull ENVIRONMENT "${environment}")
else()
  minbox_skip_test(hull_example_mpi "MPI was not found")
endif()
