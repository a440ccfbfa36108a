# How does the error of sifp fall with the step?

initial:
  v0: 0.5
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 1
  half_width: 16
  points: 256
  dt: 0.1/2^j
record:
  fields: [1]
sweep:
  j: {from: 0, to: 5, step: 1}
