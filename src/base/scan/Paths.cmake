# Compiles every module's kernels/ once for each instruction set that the target processor may have.
# Sets scan_objects, and scan_definitions for the code that chooses among them.
file(GLOB kernel_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/*/*/kernels/*.c)

macro(minbox_add_scan_path path)
  string(TOLOWER minbox_scan_${path} path_target)
  minbox_add_objects(${path_target} ${kernel_sources})
  target_compile_definitions(${path_target} PRIVATE MB_LANES_${path})
  target_compile_options(${path_target} PRIVATE ${ARGN})
  list(APPEND scan_objects $<TARGET_OBJECTS:${path_target}>)
  list(APPEND scan_definitions MB_HAS_${path})
endmacro()

if(EMSCRIPTEN)
  minbox_add_scan_path(SIMD128 -msimd128)
  return()
endif()

minbox_add_scan_path(SCALAR)
include(CheckCCompilerFlag)
include(CheckSymbolExists)
if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
  check_symbol_exists(__x86_64__ "" MINBOX_TARGET_X86_64)
  check_symbol_exists(__aarch64__ "" MINBOX_TARGET_AARCH64)
  if(MINBOX_TARGET_X86_64 AND WIN32 AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
    # GCC does not align the stack for wide vectors on Windows (GCC bug 54412), so the assembler
    # must turn its aligned moves into unaligned ones. That takes binutils 2.38.
    set(unaligned_moves -Wa,-muse-unaligned-vector-move)
    check_c_compiler_flag(${unaligned_moves} MINBOX_HAS_UNALIGNED_MOVES)
    if(MINBOX_HAS_UNALIGNED_MOVES)
      minbox_add_scan_path(AVX2 -mavx2 -mpopcnt ${unaligned_moves})
    endif()
  elseif(MINBOX_TARGET_X86_64)
    minbox_add_scan_path(AVX2 -mavx2 -mpopcnt)
    minbox_add_scan_path(AVX512 -mavx512f -mavx512dq -mavx512vl -mpopcnt)
  elseif(MINBOX_TARGET_AARCH64)
    minbox_add_scan_path(NEON)
  endif()
elseif(MSVC_VERSION GREATER_EQUAL 1930 AND CMAKE_C_COMPILER_ARCHITECTURE_ID STREQUAL "x64")
  # Before Visual Studio 2022, this flag also fused products with sums.
  minbox_add_scan_path(AVX2 /arch:AVX2)
endif()
