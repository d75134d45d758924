# shellcheck shell=bash
before() {
    rm -r scenes
}

after() {
    test -s ball.png
    test -s golden/ball.depth.exr
    test -s render-results/diff/ball.png
}
