# Checks the coverage of seeded random triangles, lines or points against their equations.
#
# The pass `drawn` is cut into cells. Twelve shapes lie in each, and every one adds a bit of its own to
# the colour, so a missing, a spare and a double fragment all show. A scene draws them with shapes.vert
# and shapes.frag, as 12 instances for each cell, and chooses them with these values.
import: ../fixed.yaml
defines: {CORNERS: 3}
uniforms:
  seed: 0
  origin: [0, 0]          # where the cells and the frame start in the pass
  cell: [64, 64]
  across: 1               # cells in a row
  reach: [32, 32]         # how far a vertex may be from the centre of its cell
  grid: 0.00390625        # vertices are on multiples of this, by default llvmpipe's 1/256 of a pixel
  spread: 1               # below 1, it draws the last vertex towards the one before
  upright: false          # makes right triangles, and lines along the axes
  w_range: [1, 1]
  z_range: [0, 0]         # of z / |w|
  size: [1, 1]            # the range of a point's size, or a line's width given twice
  slack: 0                # a sample this near to an edge may go either way
  box: [0, 0, 16384, 16384]  # the scissor or the viewport
  z_planes: [-1, 1]
  clip_planes: 0
  facing: 0               # 1 if only counter-clockwise triangles are drawn, and -1 if only clockwise
objects:
  - name: as-specified
    shader: {fragment: shapes-judge.frag}
    textures: {drawn: {pass: drawn}}
expect: [{rect: [0, 0, 64, 64], object: as-specified}]
