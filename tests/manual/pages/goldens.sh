# shellcheck shell=bash
# The download is from a run in which the ring had another colour.
before() {
    render-scene update --golden ~/ci-golden
    cp scenes/mixed/knot.scene ~/knot.scene
    recolour_the_ring
    render-scene test --golden ~/ci-golden --out ~/Downloads/render-results --no-rerun || [ $? = 1 ]
    cp ~/knot.scene scenes/mixed/knot.scene
}

after() {
    render-scene compare golden/mixed/knot@near.png ~/Downloads/render-results/actual/mixed/knot@near.png
}
