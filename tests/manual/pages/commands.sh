# shellcheck shell=bash
before() {
    make_history
}
