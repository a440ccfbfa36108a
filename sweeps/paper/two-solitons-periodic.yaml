# The solitons of two-solitons.yaml, by a direct solver on the periodic box [-16, 16].

initial:
  - {v0: -7, d0: -7, gamma0: 1, r0: 0.2*y*exp(-y^2), orthogonalize: true}
  - {v0: 7, d0: 7, gamma0: 1, r0: 0.2*y*exp(-y^2), orthogonalize: true}
solver:
  frame: fixed
  boundary: periodic
  until: 4
  half_width: 16
  points: 384
  dt: 0.001
record:
  fields: {from: 0, to: 4, step: 0.025}
