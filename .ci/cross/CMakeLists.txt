# Builds liblzf for another platform, from the source that liblzf-dev ships.
cmake_minimum_required(VERSION 3.18)
project(minbox_cross_dependencies C)

add_library(lzf STATIC /usr/src/liblzf/lzf_c.c /usr/src/liblzf/lzf_d.c)
set_target_properties(lzf PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_include_directories(lzf PRIVATE /usr/include/liblzf)
target_compile_definitions(lzf PRIVATE _int64=__int64) # an MSVC spelling that MinGW lacks
install(TARGETS lzf)
install(FILES /usr/include/liblzf/lzf.h TYPE INCLUDE)
