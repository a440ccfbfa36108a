# The example in two dimensions, where the cubic equation is mass-critical.

model:
  dimension: 2
initial:
  v0: [1, 0]
  gamma0: 0.5
  r0: 0.2*y1*exp(-y1^2 - y2^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 2
  half_width: 16
  points: 192
  dt: 0.0025
record:
  fields: [0, 1, 2]
