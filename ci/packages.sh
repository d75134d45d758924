# shellcheck shell=bash disable=SC2034
# The packages of Debian 12 and 13 and Ubuntu 24.04 that each job needs, and how to install them.
# "a|b" is satisfied by either, and installs the first that the machine's sources have.

# To build the command and render.
BUILD_PACKAGES=(
    gcc libc6-dev make cmake "pkgconf|pkg-config"
    libassimp-dev libdeflate-dev libepoxy-dev libjansson-dev libjpeg-dev libopenexr-dev libpng-dev
    libstb-dev libxxhash-dev libyaml-dev zlib1g-dev
    libegl1 libegl-mesa0 libgl1-mesa-dri
)

# To run the tests.
TEST_PACKAGES=(
    libcmark-dev libcmocka-dev libglu1-mesa-dev libosmesa6 mesa-vulkan-drivers
    locales python3-jsonschema python3-yaml
    binutils dpkg-dev file git groff-base jq lintian procps
    "chromium|chromium-browser" libxml2-utils nodejs
)

FUZZ_PACKAGES=(clang libclang-rt-dev)

# To build llvmpipe, with the LLVM that its source package names.
MESA_PACKAGES=(
    bison ccache dpkg-dev flex g++ libdrm-dev libexpat1-dev meson mold ninja-build
    "pkgconf|pkg-config" python3-mako python3-packaging python3-yaml zlib1g-dev
)

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    else
        sudo "$@"
    fi
}

# Prints each argument that no installed package satisfies.
missing_packages() {
    local installed wanted name
    installed=$(dpkg-query -W -f '${db:Status-Status}:${Package}:\n')
    for wanted in "$@"; do
        for name in ${wanted//|/ }; do
            [[ $'\n'$installed == *$'\n'"installed:$name:"* ]] && continue 2
        done
        echo "$wanted"
    done
}

# Prints the first of "a|b" that apt can install, or else the first.
available_package() {
    local name
    for name in ${1//|/ }; do
        if [ "$name" != "$1" ] && [[ $(apt-cache show "$name" 2>/dev/null) == *Filename:* ]]; then
            echo "$name"
            return
        fi
    done
    echo "${1%%|*}"
}

# Says nothing when nothing is missing, and leaves standard output to the caller.
install_packages() {
    local missing wanted names=()
    if ! command -v apt-get >/dev/null; then
        echo "no apt-get here; assuming the equivalents of these are installed: $*" >&2
        return
    fi
    mapfile -t missing < <(missing_packages "$@")
    [ ${#missing[@]} -eq 0 ] && return
    if [ "$(id -u)" -ne 0 ] && ! command -v sudo >/dev/null; then
        echo "error: packages are missing and there is no sudo. As root, run:" >&2
        echo "  apt-get install ${missing[*]%%|*}" >&2
        return 2
    fi
    echo "installing ${missing[*]%%|*}" >&2
    # One unreachable source fails the update, yet the others may have all that is needed.
    as_root apt-get -qq update >&2 || true
    for wanted in "${missing[@]}"; do
        names+=("$(available_package "$wanted")")
    done
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq install --no-install-recommends \
        -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "${names[@]}" </dev/null >&2
}

debian_codename() {
    sed -n 's/^VERSION_CODENAME=//p' /etc/os-release
}

# use_private_apt FOLDER deb|deb-src SUITE...
# Fetches the suites' lists from the system's mirror into an empty folder, and sets PRIVATE_APT to
# the options that make apt use them. It needs no root, and leaves apt's own state alone.
use_private_apt() {
    local state=$1 kind=$2 mirror suite
    shift 2
    # shellcheck disable=SC2016  # these are apt's placeholders
    mirror=$(apt-get indextargets --no-release-info --format '$(RELEASE) $(COMPONENT) $(REPO_URI)' |
        awk -v release="$(debian_codename)" '$1 == release && $2 == "main" && !found++ { print $3 }')
    if [ -z "$mirror" ]; then
        echo "error: apt has no source for $(debian_codename) to take the mirror from" >&2
        return 2
    fi
    chmod 755 "$state"
    mkdir -p "$state"/{lists,archives}/partial "$state/no-parts"
    for suite in "$@"; do
        echo "$kind $mirror $suite main"
    done >"$state/sources.list"
    PRIVATE_APT=(-o "Dir::Etc::SourceList=$state/sources.list" -o "Dir::Etc::SourceParts=$state/no-parts"
        -o "Dir::State::Lists=$state/lists" -o "Dir::Cache=$state" -o "Dir::Cache::Archives=archives"
        -o Debug::NoLocking=true)
    apt-get -qq "${PRIVATE_APT[@]}" update
}
