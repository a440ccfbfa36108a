# The soliton of fast.yaml, by a direct solver with walls at -16 and 16.

initial:
  v0: 16
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  frame: fixed
  boundary: zero
  until: 1.5
  half_width: 16
  points: 512
  dt: 0.001
record:
  fields: {from: 0, to: 1.5, step: 0.01}
