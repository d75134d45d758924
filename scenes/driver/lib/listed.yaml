# The frame of a scene whose passes fill the buffer Result, which must start with the numbers of Expected.
#
# Pixel (x, y) of the left half is green if number 8 * y + x is right, and red if not. The right half has
# the bits of all of Result, with the lowest byte inverted as alpha.
size: [16, 64]
tolerance: {color: 0, depth: 0}
include_paths: [.]
buffers:
  Result: {type: int, count: 512}
  Expected: {type: int, values: [1]} # Each case has its own.
objects: [{name: verdicts, shader: {fragment: verdicts.frag}, defines: {LISTED: 1}}]
expect: [{rect: [0, 0, 8, 64], color: "#00ff00"}]
