# shellcheck shell=bash
before() {
    cp -r "$SOURCE/scenes/expect" scenes
}
