# Compares one call on the sampler `a`, which a case defines as FOUND, with the expression WANTED, at each
# of 8 x 8 pixels. They can use the pixel `p`, its centre `uv` from 0 to 1, the sum `n` of its coordinates,
# four numbers of `noise`, and a second sampler `b` of the type PLAIN.
import: ../fixed.yaml
size: [8, 8]
golden: false
defines: {SAMPLER: sampler2D}
uniforms: {slack: 0.00001}
expect: [{rect: [0, 0, 8, 8], object: as-specified}]
