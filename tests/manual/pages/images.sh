# shellcheck shell=bash
before() {
    mkdir -p screenshots/menu screenshots/water
    render-scene mixed/knot@near -o screenshots/menu/start.png
    render-scene mixed/knot@far -o screenshots/water/lake.png
    # shellcheck disable=SC2016
    printf '%s\n' '#!/bin/sh' 'render-scene mixed/knot -o "$2/title.png"' >game
    chmod +x game
    render-scene mixed/knot@near -o golden.png --depth golden.depth.exr
    render-scene mixed/knot@near -o actual.png --depth actual.pfm
}

after() {
    cmp screenshots/menu/start.png references/menu/start.png
    grep -q llvmpipe game-golden/title.json
}
