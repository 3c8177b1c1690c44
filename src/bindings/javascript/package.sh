# shellcheck shell=bash disable=SC2154
# Builds the npm package in build-npm/. `./run npm` and `./run view` use it, and lend it their functions.
build=$root/build-npm/wasm
prefix=$root/build-npm/prefix
staged=$root/build-npm/package

# Qhull leaves an error by longjmp(), which WebAssembly's own exceptions serve without JavaScript.
export CFLAGS="-sSUPPORT_LONGJMP=wasm" LDFLAGS="-sSUPPORT_LONGJMP=wasm"

install_tools() {
    local node=()
    command -v npm >/dev/null || node=(nodejs npm)
    install_packages "${command_packages[@]}" emscripten dpkg-dev "${node[@]}"
    if [[ ! $root/node_modules/.package-lock.json -nt $root/package-lock.json ]]; then
        say "installing the JavaScript tools"
        (cd "$root" && quietly npm ci --no-audit --no-fund)
    fi
}

build_libraries() {
    local folder=$root/build-npm/libraries
    fetch_sources qhull zlib libzip expat jansson meshoptimizer
    [[ $prefix/complete -nt $root/cmake/libraries/CMakeLists.txt ]] && return
    say "building the readers' libraries for WebAssembly"
    quietly emcmake cmake -S "$root/cmake/libraries" -B "$folder" -G Ninja -DSOURCES="$sources" \
        -DCMAKE_BUILD_TYPE=MinSizeRel -DCMAKE_INSTALL_PREFIX="$prefix"
    quietly cmake --build "$folder" --target install
    touch "$prefix/complete"
}

build_modules() {
    say "building minbox for WebAssembly"
    quietly emcmake cmake -S "$root" -B "$build" -G Ninja -DCMAKE_FIND_ROOT_PATH="$prefix" \
        -DCMAKE_C_FLAGS_RELEASE="-O2 -DNDEBUG" -DMINBOX_BUILD_JAVASCRIPT=ON \
        -DMINBOX_QHULL_SOURCE="$(echo "$sources"/qhull-*/)" -D{BUILD_SHARED_LIBS,BUILD_TESTING}=OFF \
        -DMINBOX_{BUILD_CLI,INSTALL,THREADS,ASSIMP,DRACO,LASZIP,STEP}=OFF "$@"
    compile solver readers
}

# Leaves the package's files in $staged.
build_package() {
    install_tools
    build_libraries
    build_modules "$@"
    rm -rf "${staged:?}"/*
    (cd "$root" && quietly npx tsc -p src/bindings/javascript)
    cp -r "$build"/src/bindings/javascript/*.wasm "$root/LICENSE" "$staged"
    mkdir "$staged/licenses"
    cp "$root"/src/bindings/python/licenses/{expat,jansson,lzf,meshoptimizer,qhull_r,zip}.txt "$staged/licenses"
    cp "$sources"/zlib-*/debian/copyright "$staged/licenses/zlib.txt"
    cp "$root/docs/javascript.md" "$staged/README.md"
    cp "$root/package.json" "$staged"
    local version
    version=$(sed -nE 's/^#define MINBOX_VERSION_(MAJOR|MINOR|PATCH) //p' "$root/include/minbox.h" | paste -sd .)
    (cd "$staged" && quietly npm pkg delete devDependencies prettier private && quietly npm pkg set version="$version")
}

run_npm() {
    build_package "$@"
    echo "$root/build-npm/$(cd "$staged" && npm pack --silent --pack-destination ..)"
}

run_view() {
    build_package
    cd "$root" || exit
    quietly npx vite build src/viewer
    say "the page is the static folder build-npm/page"
    exec npx vite preview src/viewer "$@"
}
