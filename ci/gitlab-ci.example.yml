# For .gitlab-ci.yml of a project with scenes/ and golden/. The CI variable RENDER_IMAGE names a
# container image that has render-scene, and so fixes the version of Mesa.
render-shard:
  image: $RENDER_IMAGE
  parallel: 4
  variables:
    GIT_LFS_SKIP_SMUDGE: "0"  # fetch LFS files, whatever the runner's own setting is
    GIT_SUBMODULE_STRATEGY: recursive
    MESA_SHADER_CACHE_DIR: $CI_PROJECT_DIR/.render-cache/shaders
    MESA_SHADER_CACHE_MAX_SIZE: 256M
  # Passes and compiled shaders.
  cache:
    key: render-$CI_NODE_INDEX
    paths: [.render-cache/]
    when: always
  script:
    - render-scene test --shard "$CI_NODE_INDEX/$CI_NODE_TOTAL" --out "shards/$CI_NODE_INDEX" --cache .render-cache/passes
  artifacts:
    when: always
    expire_in: 1 day
    paths: [shards/]

render-report:
  image: $RENDER_IMAGE
  needs: [render-shard]
  when: always
  script:
    - render-scene report shards/* --out render-results
  artifacts:
    when: always
    paths: [render-results/]
    reports:
      junit: render-results/junit.xml
