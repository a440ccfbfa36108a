# How do the collective coordinates settle, and where does the radiation go?

initial:
  v0: 0.5
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 5
  half_width: 64
  points: 1024
  dt: 0.001
record:
  every: 0.01
  fields: [0, 0.5, 1, 2, 5]
