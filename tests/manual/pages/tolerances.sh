# shellcheck shell=bash
before() {
    render-scene scenes/mixed/knot.scene -o golden.png --depth golden.depth.exr
    render-scene scenes/mixed/knot.scene -o actual.png --depth actual.pfm
}
