# Shared by the scripts: the Debian packages each needs, and how to install and build.
# All of its messages go to standard error.
# shellcheck shell=bash disable=SC2034

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

app_packages=(
    g++ cmake ninja-build pkg-config ccache mold
    qt6-base-dev qt6-svg-dev qt6-qpa-plugins fonts-inter fonts-dejavu-core
    libepoxy-dev libegl-dev libegl1 libegl-mesa0 libgl1-mesa-dri
    libglm-dev libtbb-dev libfmt-dev libcli11-dev nlohmann-json3-dev libopenexr-dev
    libvtk9-dev libnifti2-dev libteem-dev libgdcm-dev libhdf5-dev libtiff-dev
    libpugixml-dev zlib1g-dev libbz2-dev libeigen3-dev libnanoflann-dev
    libassimp-dev libembree-dev libmeshoptimizer-dev libminizip-dev libstb-dev
    libtinygltf-dev libsqlite3-dev libexif-dev libopenmpi-dev
    libocct-data-exchange-dev libocct-ocaf-dev libocct-modeling-algorithms-dev
    mricron-data
)
packaging_packages=(dpkg-dev file)
test_packages=(
    libgtest-dev libgmock-dev glslang-tools xvfb xauth xdotool locales assimp-testmodels occt-misc
    ffmpeg openmpi-bin desktop-file-utils "${packaging_packages[@]}"
)
lint_packages=(git clang-format clang-tidy shellcheck)

say() { echo "lucida: $*" >&2; }

install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        say "this is not Debian, so nothing is installed. The build needs the equivalents of: $*"
        return
    fi
    local package missing=() as_root=()
    local installed
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package in "$@"; do
        grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "sudo is not available. Ask an administrator for: apt-get install ${missing[*]}"
            return 1
        fi
        as_root=(sudo)
    fi
    say "installing ${missing[*]}"
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# configure PRESET [CMAKE_ARG...]: sets $build_dir. Runs CMake the first time, or if given arguments.
configure() {
    local preset=$1
    shift
    build_dir=$root/build
    [[ $preset == release ]] || build_dir=$root/build-$preset
    if [[ ! -f $build_dir/build.ninja ]] || (($#)); then
        cmake -S "$root" --preset "$preset" --log-level=WARNING "$@" >&2
    fi
}

# configure_with_tests PRESET
configure_with_tests() {
    configure "$1"
    grep -qx 'LUCIDA_TESTS:BOOL=ON' "$build_dir/CMakeCache.txt" || configure "$1" -DLUCIDA_TESTS=ON
}

# build TARGET...: silent when there is nothing to do.
build() {
    ninja -C "$build_dir" -j "$(nproc)" "$@" |
        sed -uE '/^ninja: (Entering|no work)|Re-checking globbed/d' >&2
}

# on_virtual_display COMMAND...: keeps tests off the user's screen and session bus.
on_virtual_display() {
    env -u WAYLAND_DISPLAY QT_QPA_PLATFORM=xcb DBUS_SESSION_BUS_ADDRESS=disabled: \
        xvfb-run --auto-servernum --server-args='-screen 0 1600x1000x24 -noreset' "$@"
}
