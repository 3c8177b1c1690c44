# Where the reader programs lie, and how the file library finds them. Sets built_programs and
# installed_programs.
include(GNUInstallDirs)
set(built_programs ${PROJECT_BINARY_DIR}/libexec/minbox)

if(SKBUILD) # in a wheel, the module and the command both lie in the package's folder
  set(installed_programs minbox/libexec)
  set(nearby libexec)
else()
  set(installed_programs ${CMAKE_INSTALL_LIBEXECDIR}/minbox)
  set(nearby ../libexec/minbox) # from src/ and bin/ in the build tree
  foreach(folder IN ITEMS ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_BINDIR})
    file(RELATIVE_PATH path ${folder} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/minbox)
    list(PREPEND nearby ${path})
  endforeach()
  list(REMOVE_DUPLICATES nearby)
endif()
list(JOIN nearby "\",\"" nearby)
set(definitions "MB_NEARBY_PROGRAM_FOLDERS=\"${nearby}\"")

# A static library ends up in a program that may lie anywhere, so its users name the folder, through
# minbox_io.h. Our own command does not: it would take the build tree's path along when installed.
target_compile_definitions(minbox_io_internal PUBLIC MINBOX_IO_PROGRAMS="${built_programs}")
if(NOT BUILD_SHARED_LIBS AND NOT SKBUILD)
  list(APPEND definitions "MB_INSTALLED_PROGRAM_FOLDER=\"${CMAKE_INSTALL_FULL_LIBEXECDIR}/minbox\"")
  if(NOT IS_ABSOLUTE ${installed_programs})
    target_compile_definitions(minbox_io INTERFACE
      $<INSTALL_INTERFACE:MINBOX_IO_PROGRAMS="$<INSTALL_PREFIX>/${installed_programs}">)
  endif()
  if(NOT top_level)
    target_compile_definitions(minbox_io INTERFACE $<BUILD_INTERFACE:MINBOX_IO_PROGRAMS="${built_programs}">)
  endif()
endif()
set_source_files_properties(read/program.c PROPERTIES COMPILE_DEFINITIONS "${definitions}")
