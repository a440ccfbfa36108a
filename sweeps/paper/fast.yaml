# A soliton that leaves the box [-16, 16] at t = 1, followed in its own frame on a box of that size.

initial:
  v0: 16
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 1.5
  half_width: 16
  points: 256
  dt: 0.0005
record:
  fields: {from: 0, to: 1.5, step: 0.01}
