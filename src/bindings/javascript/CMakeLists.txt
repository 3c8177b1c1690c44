# The two WebAssembly modules of the JavaScript package, without Emscripten's own JavaScript.
# package.sh builds them, and the libraries that the readers need.
function(minbox_add_module name source)
  add_executable(${name} native/request.c ${source})
  minbox_set_source_options(${name})
  set_target_properties(${name} PROPERTIES SUFFIX .wasm)
  target_compile_definitions(${name} PRIVATE _XOPEN_SOURCE=700)
  target_link_libraries(${name} PRIVATE minbox_jobs)
  target_link_options(${name} PRIVATE -Os --no-entry -sSTANDALONE_WASM -sEXPORTED_FUNCTIONS=_malloc,_free
                      -sERROR_ON_UNDEFINED_SYMBOLS=0 -sWARN_ON_UNDEFINED_SYMBOLS=0 -sALLOW_MEMORY_GROWTH
                      -sMAXIMUM_MEMORY=4GB -sTOTAL_STACK=2MB -sINITIAL_MEMORY=4MB)
endfunction()

find_package(ZLIB REQUIRED) # for libzip
minbox_add_module(solver native/solve.c)
minbox_add_module(readers native/files.c)
target_link_libraries(minbox_io INTERFACE ZLIB::ZLIB)

# The download should be small, so only the searches that most calls spend their time in are
# compiled for speed.
file(GLOB_RECURSE others ${PROJECT_SOURCE_DIR}/src/*.c)
list(FILTER others EXCLUDE REGEX "/src/(base|convex/(reduce|supports)|containers/(directions|symmetry)|boxes/rotation_search|io)/")
set_source_files_properties(${others} TARGET_DIRECTORY minbox_modules minbox_jobs PROPERTIES COMPILE_OPTIONS -Oz)

# Qhull never merges facets for us. Only that file is told, since the others would then joggle.
set(qhull ${qhull_folder}/src/libqhull_r)
set(small_qhull -Oz -w -include ${CMAKE_CURRENT_SOURCE_DIR}/small_qhull.inc)
target_compile_options(minbox_qhull_objects PRIVATE ${small_qhull})
set_source_files_properties(${PROJECT_SOURCE_DIR}/src/convex/hull/qhull.c TARGET_DIRECTORY minbox_modules
                            PROPERTIES COMPILE_OPTIONS "${small_qhull}")
set_source_files_properties(${qhull}/merge_r.c TARGET_DIRECTORY minbox_qhull_objects
                            PROPERTIES COMPILE_DEFINITIONS qh_NOmerge)
set_source_files_properties(${qhull}/userprintf_r.c TARGET_DIRECTORY minbox_qhull_objects
                            PROPERTIES HEADER_FILE_ONLY ON)
