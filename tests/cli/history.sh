# shellcheck shell=sh
# Functions with which the tests of bisect make repositories and Mesa prefixes.

unset GIT_DIR GIT_WORK_TREE GIT_INDEX_FILE
export GIT_CONFIG_GLOBAL=/dev/null GIT_CONFIG_NOSYSTEM=1
export GIT_AUTHOR_NAME=Tester GIT_AUTHOR_EMAIL=tester@example.org
export GIT_COMMITTER_NAME=Tester GIT_COMMITTER_EMAIL=tester@example.org
mkdir -p tmp
export TMPDIR="$PWD/tmp"

# start FOLDER: a new repository, which becomes the working directory.
start() {
    git init --quiet --initial-branch main "$1" && cd "$1" || exit
}

# commit TAG [SUBJECT]
commit() {
    echo "$1" > "note-$1"
    git add --all && git commit --quiet --message "${2:-$1}" && git tag "$1"
}

# paint FILE EXPRESSION: a shader of one colour.
paint() {
    echo "void mainImage(out vec4 color, in vec2 at) { color = vec4($2); }" > "$1"
}

# backdrop SCENE SHADER
backdrop() {
    mkdir -p "$(dirname "$1")"
    echo "{size: [8, 8], objects: [{name: sky, shadertoy: {file: $2}}]}" > "$1"
}

# Commits c0 to c7, of which c2 and c3 do not compile and c5 changes the colour.
shader_history() {
    start repo
    backdrop scenes/sky.scene ../sky.glsl
    echo '{size: [8, 8], objects: []}' > scenes/empty.scene
    paint sky.glsl 0.2 && commit c0 && commit c1
    paint sky.glsl oops && commit c2 && commit c3
    paint sky.glsl 0.2 && commit c4
    paint sky.glsl 0.6 && commit c5 "$(printf 'Brighten \033[31m<b>the sky')"
    commit c6 && commit c7
}

# A hash of every file below the working directory, .git included.
fingerprint() {
    find . -type f -exec cksum {} + | sort | cksum
}

# install_mesa PREFIX: a prefix with a copy of the system's OSMesa.
install_mesa() {
    mkdir -p "$1/lib" && cp "$(cat "$TMPDIR/../osmesa-path")" "$1/lib/libOSMesa.so.8"
}

find_osmesa() {
    render-scene info --backend osmesa | sed -n 's/^loaded from *//p' > osmesa-path
}
