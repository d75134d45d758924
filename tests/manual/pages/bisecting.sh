# shellcheck shell=bash
before() {
    make_history
}

after() {
    grep -q '"fail"' render-results/results.json
}
