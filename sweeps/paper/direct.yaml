# The answer that the other runs are held against: a direct solve in the lab frame, on a box that no wave leaves.

initial:
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  frame: fixed
  boundary: periodic
  until: 1
  half_width: 64
  points: 2048
  dt: 0.001
record:
  fields: [1]
sweep:
  v0: [0.5, 16]
