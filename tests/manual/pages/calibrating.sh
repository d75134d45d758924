# shellcheck shell=bash
# The system's Mesa stands in for the second one.
before() {
    ln -s /usr ~/mesa-backports
}
