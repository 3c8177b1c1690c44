# Everything installed finds the rest by relative paths, so the prefix can be moved afterwards.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

install(TARGETS minbox EXPORT minbox_targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES include/minbox.h include/minbox.hpp TYPE INCLUDE)
install(DIRECTORY include/minbox TYPE INCLUDE)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/minbox)
if(minbox_qhull_licence)
  install(FILES ${minbox_qhull_licence} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/minbox RENAME LICENSE-Qhull)
endif()

install(PROGRAMS src/boxes/certificate/minbox_check.py TYPE BIN RENAME minbox-check)

set(origin $ORIGIN)
if(APPLE)
  set(origin @loader_path)
endif()

if(TARGET minbox_io)
  set_property(TARGET minbox_io APPEND PROPERTY INSTALL_RPATH ${origin})
  install(TARGETS minbox_io EXPORT minbox_targets)
  install(FILES include/minbox_io.h TYPE INCLUDE)
endif()

if(TARGET minbox_cli)
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_property(TARGET minbox_cli APPEND PROPERTY INSTALL_RPATH ${origin}/${to_library})
  endif()
  install(TARGETS minbox_cli)
  install(FILES docs/minbox.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# For find_package(minbox).
get_target_property(minbox_library_type minbox TYPE)
set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/minbox)
configure_file(cmake/minbox-config.cmake.in package/minbox-config.cmake @ONLY)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/package/minbox-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/package/minbox-config.cmake
              ${PROJECT_BINARY_DIR}/package/minbox-config-version.cmake
        DESTINATION ${config_folder})
install(EXPORT minbox_targets NAMESPACE minbox:: FILE minbox-targets.cmake
        DESTINATION ${config_folder})

# For pkg-config. A prefix has one kind of library, so the static one's needs are not private.
file(RELATIVE_PATH pc_to_headers
     ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
function(minbox_install_pc name library description requires libs)
  list(JOIN libs " " libs)
  configure_file(cmake/minbox.pc.in package/${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/package/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

if(BUILD_SHARED_LIBS)
  set(pc_cflags "")
  minbox_install_pc(minbox minbox "${PROJECT_DESCRIPTION}" "" "")
else()
  set(pc_cflags -DMINBOX_STATIC)
  if(minbox_qhull)
    set(pc_qhull "${minbox_qhull} >= ${minbox_qhull_series}")
  endif()
  minbox_install_pc(minbox minbox "${PROJECT_DESCRIPTION}" "${pc_qhull}" "${minbox_runtime_flags}")
endif()
if(TARGET minbox_io)
  minbox_install_pc(minbox-io minbox_io "Reads and writes points and meshes for minbox" minbox
                    "${minbox_io_runtime_flags}")
endif()
