# The modules of libminbox, lowest layer first. One includes only modules from the lines above its own.
set(modules
    base/core
    base/scan base/search
    convex/calipers2d
    convex/hull
    convex/reduce convex/gauss_sphere
    convex/supports
    containers/diameter_wspd containers/slabs containers/directions
    containers/balls
    containers/symmetry
    containers/cylinder containers/parallelepiped
    containers/capsule
    boxes/calipers3d
    boxes/graph_search boxes/rotation_search
    boxes/bbox_approx boxes/certificate
    boxes/cartons
    parts/clusters
    parts/floor parts/rest
    api
    shapes)

function(minbox_add_objects target)
  add_library(${target} OBJECT ${ARGN})
  minbox_set_source_options(${target})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
  target_compile_definitions(${target} PRIVATE $<IF:$<BOOL:${BUILD_SHARED_LIBS}>,MINBOX_BUILDING,MINBOX_STATIC>)
endfunction()

include(base/scan/Paths.cmake)
set(thread_definitions $<$<BOOL:${minbox_has_threads}>:MB_HAS_THREADS>)

list(TRANSFORM modules APPEND /*.c OUTPUT_VARIABLE patterns)
file(GLOB sources CONFIGURE_DEPENDS ${patterns})
list(FILTER sources EXCLUDE REGEX "core/assert\\.c$")
minbox_add_objects(minbox_assertions base/core/assert.c)
minbox_add_objects(minbox_modules ${sources})
target_compile_definitions(minbox_modules PRIVATE ${scan_definitions} ${thread_definitions})
target_link_libraries(minbox_modules PRIVATE ${minbox_dependencies})
set_property(SOURCE convex/hull/qhull.c PROPERTY COMPILE_DEFINITIONS MB_QHULL_SERIES="${minbox_qhull_series}")

add_library(minbox $<TARGET_OBJECTS:minbox_modules> $<TARGET_OBJECTS:minbox_assertions> ${scan_objects})
add_library(minbox::minbox ALIAS minbox)
target_link_libraries(minbox PRIVATE "$<BUILD_INTERFACE:${minbox_dependencies}>")
target_include_directories(minbox PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
# The soname changes only if the ABI breaks, whatever the release number does.
set_target_properties(minbox PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
if(NOT BUILD_SHARED_LIBS)
  target_compile_definitions(minbox INTERFACE MINBOX_STATIC)
  if(minbox_qhull)
    target_link_libraries(minbox INTERFACE $<INSTALL_INTERFACE:Qhull::${minbox_qhull}>)
  endif()
  target_link_libraries(minbox INTERFACE "$<INSTALL_INTERFACE:${minbox_runtime_flags}>")
endif()

# The checker of certificates is a script. It lies beside the command, as it does once installed.
configure_file(boxes/certificate/minbox_check.py ${PROJECT_BINARY_DIR}/bin/minbox-check COPYONLY)

# The same objects with their hidden symbols in reach, for the tests and benchmarks. Only here does a
# failed assertion end the program.
add_library(minbox_internal STATIC EXCLUDE_FROM_ALL $<TARGET_OBJECTS:minbox_modules> base/core/assert.c ${scan_objects})
target_link_libraries(minbox_internal PUBLIC ${minbox_dependencies})
target_include_directories(minbox_internal PUBLIC ${PROJECT_SOURCE_DIR}/include ${PROJECT_SOURCE_DIR}/src)
target_compile_definitions(minbox_internal PUBLIC MINBOX_STATIC ${thread_definitions} PRIVATE MB_ASSERTIONS_ABORT)
