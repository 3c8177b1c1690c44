# The Python package's extension module. pip builds it through scikit-build-core, with the settings
# in pyproject.toml. Any other build only compiles it, for the checks of warnings and lint.
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module ${SKBUILD_SABI_COMPONENT})
if(SKBUILD_SABI_COMPONENT)
  set(stable_abi USE_SABI 3.11)
endif()

file(GLOB sources CONFIGURE_DEPENDS native/*.c)
Python_add_library(minbox_python MODULE ${stable_abi} WITH_SOABI ${sources})
minbox_set_source_options(minbox_python)
set_target_properties(minbox_python PROPERTIES OUTPUT_NAME _native C_VISIBILITY_PRESET hidden)
target_link_libraries(minbox_python PRIVATE minbox_jobs)
if(CMAKE_SYSTEM_NAME STREQUAL Linux) # so that another libminbox in the process cannot interfere
  target_link_options(minbox_python PRIVATE LINKER:--exclude-libs,ALL)
endif()

if(SKBUILD)
  install(TARGETS minbox_python minbox_cli DESTINATION minbox)
  install(FILES ../../boxes/certificate/minbox_check.py minbox_command.py DESTINATION .)
  install(PROGRAMS ../../boxes/certificate/minbox_check.py DESTINATION ${SKBUILD_SCRIPTS_DIR} RENAME minbox-check)
endif()
