# The same soliton up to t = 100, on a box that its radiation does not leave.

initial:
  v0: 0.5
  d0: -25
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 100
  half_width: 1150
  points: 18432
  dt: 0.01
record:
  fields: [0, 25, 50, 75, 100]
