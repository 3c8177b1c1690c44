# shellcheck shell=bash disable=SC2154
# Cross-builds, with the dependencies compiled from the distribution's source packages.
sources=$root/build-ci/sources

# Uses the machine's own package servers, but lists and a cache of its own.
fetch_sources() {
    [[ -e $sources/complete ]] && return
    mkdir -p "$sources/apt/lists/partial"
    # shellcheck disable=SC2016
    apt-get indextargets --no-release-info --format 'deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)' \
        "Release: $(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)" 'Identifier: Packages' |
        sort -u >"$sources/apt/sources.list"
    local apt=(apt-get -o "Dir::Etc::SourceList=$sources/apt/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$sources/apt/lists" -o "Dir::Cache=$sources/apt")
    quietly "${apt[@]}" update
    (cd "$sources" && quietly "${apt[@]}" source qhull cmocka)
    touch "$sources/complete"
}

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
    fetch_sources
    install_dependency "$root/.ci/cross"
    install_dependency "$sources"/cmocka-*/ -DWITH_EXAMPLES=OFF
    if [[ $1 == Windows ]]; then # cmocka's package file misnames its library under MinGW
        ln -sf libcmocka.dll.a "$build/prefix/lib/cmocka.dll.a"
    fi
    configure "${toolchain[@]}" -DCMAKE_PREFIX_PATH="$build/prefix" -DMINBOX_WERROR=ON \
        -DMINBOX_QHULL_SOURCE="$(echo "$sources"/qhull-*/)" "${@:4}"
}
