# What the scenes of the fixed-function stages start from. Their shared shaders are in fixed/.
#
# Most of them draw into a pass called `drawn`. The frame's object `as-specified` then works out from
# the GL 4.5 specification what each pixel must hold, and shows only the pixels that agree. So an
# expectation that finds the background has found a wrong pixel, and the golden holds whatever the
# specification leaves to the driver.
size: [64, 64]
background: "#000"
tolerance: {color: 0, depth: 0}
include_paths: [fixed]
camera:
  position: [0, 0, 2]
  orthographic: {left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 3}
