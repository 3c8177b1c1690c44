# shellcheck shell=bash disable=SC2154
# Cross-builds, with the dependencies compiled from the distribution's source packages.

# install_dependency SOURCE_FOLDER [CMAKE OPTIONS]
install_dependency() {
    local folder
    folder=$build/dependencies/$(basename "$1")
    quietly cmake -S "$1" -B "$folder" -G Ninja "${toolchain[@]}" -DCMAKE_BUILD_TYPE=Release \
        -DCMAKE_INSTALL_PREFIX="$build/prefix" "${@:2}"
    quietly cmake --build "$folder" --target install
}

# configure_cross SYSTEM PROCESSOR TRIPLET [CMAKE OPTIONS]
configure_cross() {
    install_packages "${command_packages[@]}" dpkg-dev
    toolchain=(-DCMAKE_SYSTEM_NAME="$1" -DCMAKE_SYSTEM_PROCESSOR="$2" -DCMAKE_C_COMPILER="$3-gcc"
        -DCMAKE_FIND_ROOT_PATH="$build/prefix;/usr/$3" -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER
        -DCMAKE_FIND_ROOT_PATH_MODE_{PACKAGE,LIBRARY,INCLUDE}"=ONLY")
    fetch_sources qhull cmocka
    install_dependency "$root/cmake/libraries"
    install_dependency "$sources"/cmocka-*/ -DWITH_EXAMPLES=OFF
    if [[ $1 == Windows ]]; then # cmocka's package file misnames its library under MinGW
        ln -sf libcmocka.dll.a "$build/prefix/lib/cmocka.dll.a"
    fi
    configure "${toolchain[@]}" -DCMAKE_PREFIX_PATH="$build/prefix" -DMINBOX_WERROR=ON \
        -DMINBOX_QHULL_SOURCE="$(echo "$sources"/qhull-*/)" "${@:4}"
}
