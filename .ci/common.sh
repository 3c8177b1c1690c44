# shellcheck shell=bash disable=SC2034
# What the checks share. Each builds in a folder of its own under build-ci/.
# shellcheck source=run
source "$(dirname "${BASH_SOURCE[0]}")/../run"
cd "$root" || exit
build=$root/build-ci/$(basename "$0")

clang_packages=(clang libclang-rt-dev)
mpi_packages=(libopenmpi-dev openmpi-bin)

install_packages ccache python3
export CMAKE_C_COMPILER_LAUNCHER=ccache CMAKE_CXX_COMPILER_LAUNCHER=ccache
export CCACHE_DEPEND=1 # or a cold cache would have every file preprocessed twice
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export CTEST_PARALLEL_LEVEL=${CTEST_PARALLEL_LEVEL:-$(nproc)}

check_tests() {
    (cd "$build" && ctest --output-on-failure --no-tests=error --timeout 900 "$@")
}

# Builds only the programs of the tests that ctest's options select, and runs them.
build_and_check_tests() {
    local targets
    mapfile -t targets < <(cd "$build" && ctest -N "$@" 2>/dev/null | sed -n 's/^ *Test *#[0-9]*: //p')
    ((${#targets[@]})) || fail "no test matches $*"
    compile "${targets[@]}"
    check_tests "$@"
}

# configure_sanitized SANITIZERS [CMAKE OPTIONS]: with Clang, and with assertions on.
# MPI is left out, because its own library leaks.
configure_sanitized() {
    install_packages "${test_packages[@]}" "${clang_packages[@]}" llvm
    local flags="-O1 -gline-tables-only -fsanitize=$1 -fno-sanitize-recover=all"
    configure -DCMAKE_C_COMPILER=clang -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None \
        -DCMAKE_C_FLAGS="$flags" -DCMAKE_CXX_FLAGS="$flags" -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON \
        "${@:2}"
    export UBSAN_OPTIONS=print_stacktrace=1 ASAN_OPTIONS=allocator_may_return_null=1
}

# Every file of code whose name matches the extended expression.
list_code() {
    find include src tests bench docs -type f | grep -E "$1" | sort
}
