# The language settings of all our C targets. Contraction would make results depend on the
# processor, and a parent project's -ffast-math would void the bounds.
function(minbox_set_language target)
  set_target_properties(${target} PROPERTIES C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  if(MSVC)
    target_compile_options(${target} PRIVATE /fp:precise /utf-8
                           $<$<C_COMPILER_ID:Clang>:/clang:-ffp-contract=off>)
    target_compile_definitions(${target} PRIVATE _CRT_SECURE_NO_WARNINGS _CRT_NONSTDC_NO_WARNINGS)
  elseif(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno)
  endif()
endfunction()

# For everything under src/.
function(minbox_set_source_options target)
  minbox_set_language(${target})
  if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang" AND NOT MSVC)
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion
      "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>"
      -Wcast-qual -Wvla -Wformat=2 -Wundef $<$<BOOL:${MINBOX_WERROR}>:-Werror>)
  endif()
  if(MINGW) # its isfinite() and isnan() trip this warning on every double
    target_compile_options(${target} PRIVATE -Wno-float-conversion)
  endif()
endfunction()
