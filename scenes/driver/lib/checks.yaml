# The frame of a scene whose passes run a shader that includes checks.glsl.
#
# In the left half, y counts the shader's checks from 0 and x is the column of their tables. A pixel is green
# if the check holds, red if it fails and blue if it never ran. The right half has the bits of each result,
# with the lowest byte inverted as alpha. This prints the check of row 16:
#
#     grep -nE '^ *(same|near|within|roughly)' FILE.glsl | sed -n $((16 + 1))p
size: [16, 64]
tolerance: {color: 0, depth: 0}
include_paths: [.]
buffers:
  Result: {type: uint, count: 512}
  Verdicts: {type: int, count: 512}
objects: [{name: verdicts, shader: {fragment: verdicts.frag}}]
expect: [{rect: [0, 0, 8, 64], color: "#00ff00"}]
