# Each NAME.c or NAME.cpp here becomes the program bench_NAME. It is linked with the peers whose
# headers it includes: "peers/cgal_box.h" brings peers/cgal_box.cpp. A peer's name starts with its
# library's, and a program is left out where a library that it needs is missing.
enable_language(CXX)
set(CMAKE_CXX_STANDARD 17)
set(native_options -O3 -march=native -DNDEBUG)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.c)
add_library(minbox_bench_support STATIC ${support_sources}
            ${PROJECT_SOURCE_DIR}/tests/support/shapes.c ${PROJECT_SOURCE_DIR}/tests/support/budget.c
            ${PROJECT_SOURCE_DIR}/tests/support/bricks.c ${PROJECT_SOURCE_DIR}/tests/support/symmetric.c)
minbox_set_language(minbox_bench_support)
target_include_directories(minbox_bench_support PUBLIC . ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(minbox_bench_support PUBLIC minbox_io_internal)
set_source_files_properties(support/pass.c PROPERTIES COMPILE_OPTIONS "${native_options}")
set_source_files_properties(support/plain_loop.c PROPERTIES
                            COMPILE_OPTIONS "-O2;-fno-tree-vectorize;-fno-tree-slp-vectorize")

set(CGAL_DO_NOT_WARN_ABOUT_CMAKE_BUILD_TYPE ON)
set(CGAL_DATA_DIR unused)
find_package(CGAL QUIET)
find_package(Eigen3 QUIET NO_MODULE)
if(CGAL_FOUND AND Eigen3_FOUND)
  add_library(peer_library_cgal INTERFACE)
  target_link_libraries(peer_library_cgal INTERFACE CGAL::CGAL Eigen3::Eigen)
  target_compile_definitions(peer_library_cgal INTERFACE CGAL_EIGEN3_ENABLED)
endif()

if(TARGET minbox_read_step)
  add_library(peer_library_occt INTERFACE)
  target_include_directories(peer_library_occt SYSTEM INTERFACE ${MINBOX_OCCT_INCLUDE_DIR})
  target_link_libraries(peer_library_occt INTERFACE ${MINBOX_OCCT_LIBRARIES})
endif()

file(GLOB peer_sources CONFIGURE_DEPENDS peers/*.cpp)
foreach(source IN LISTS peer_sources)
  get_filename_component(peer ${source} NAME_WE)
  string(REGEX MATCH "^[^_]+" library ${peer})
  if(TARGET peer_library_${library})
    add_library(peer_${peer} STATIC EXCLUDE_FROM_ALL ${source})
    target_compile_options(peer_${peer} PRIVATE ${native_options})
    target_include_directories(peer_${peer} PRIVATE
                               . ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/include)
    target_link_libraries(peer_${peer} PRIVATE peer_library_${library})
  endif()
endforeach()

function(minbox_add_benchmark source)
  get_filename_component(name ${source} NAME_WE)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(STRINGS ${source} peers REGEX "^#include \"peers/")
  list(TRANSFORM peers REPLACE ".*peers/(.*)\\.h\".*" "peer_\\1")
  foreach(peer IN LISTS peers)
    if(NOT TARGET ${peer})
      message(WARNING "Leaving out bench_${name}: the library behind ${peer} was not found")
      return()
    endif()
  endforeach()
  add_executable(bench_${name} ${source})
  minbox_set_language(bench_${name})
  target_link_libraries(bench_${name} PRIVATE minbox_bench_support ${peers})
endfunction()

file(GLOB programs CONFIGURE_DEPENDS *.c *.cpp)
foreach(program IN LISTS programs)
  minbox_add_benchmark(${program})
endforeach()

foreach(name bench_box bench_command bench_round_shapes) # which run the command
  if(TARGET ${name})
    add_dependencies(${name} minbox_cli bench_first_call)
  endif()
endforeach()
