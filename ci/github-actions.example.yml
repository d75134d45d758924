# For .github/workflows/ of a project with scenes/ and golden/. The repository variable
# RENDER_IMAGE names a container image that has render-scene, and so fixes the version of Mesa.
# The checkout runs inside that image, so it also needs the packages git and git-lfs.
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
      - uses: actions/checkout@v7
        with:
          lfs: true
          submodules: recursive
      # Passes and compiled shaders. A saved cache cannot change, so each run saves its own and
      # starts from the newest.
      - uses: actions/cache/restore@v6
        id: cache
        with:
          path: .render-cache
          key: render-${{ matrix.shard }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: render-${{ matrix.shard }}-
      - run: render-scene test --shard "$SHARD/$SHARDS" --out "shards/$SHARD" --cache .render-cache/passes
        env:
          SHARD: ${{ matrix.shard }}
          SHARDS: ${{ strategy.job-total }}
          MESA_SHADER_CACHE_DIR: .render-cache/shaders
          MESA_SHADER_CACHE_MAX_SIZE: 256M
      - uses: actions/cache/save@v6
        if: always()
        with:
          path: .render-cache
          key: ${{ steps.cache.outputs.cache-primary-key }}
      - uses: actions/upload-artifact@v7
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
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: shards
          merge-multiple: true
      - run: render-scene report shards/* --out render-results
      - run: cat render-results/summary.md >> "$GITHUB_STEP_SUMMARY"
        if: always()
      # GitHub does not read JUnit itself: give render-results/junit.xml to an action that does.
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: render-results
          path: render-results
          overwrite: true
