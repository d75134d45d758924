# For .github/workflows/ of a project with scenes/ and golden/. The repository variable
# RENDER_IMAGE names a container image that has render-scene, and so fixes the version of Mesa.
name: render
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    container: ${{ vars.RENDER_IMAGE }}
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - run: render-scene test --shard "$SHARD/$SHARDS" --out "shards/$SHARD"
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: shard-${{ matrix.shard }}
          path: shards
          overwrite: true

  report:
    needs: shard
    if: always()
    runs-on: ubuntu-latest
    container: ${{ vars.RENDER_IMAGE }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
          merge-multiple: true
      - run: render-scene report shards/* --out render-results
      - run: cat render-results/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: always()
      # GitHub does not read JUnit itself: give render-results/junit.xml to an action that does.
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: render-results
          path: render-results
          overwrite: true
