# Two solitons that part, each followed in its own frame.

initial:
  - {v0: -7, d0: -7, gamma0: 1, r0: 0.2*y*exp(-y^2), orthogonalize: true}
  - {v0: 7, d0: 7, gamma0: 1, r0: 0.2*y*exp(-y^2), orthogonalize: true}
solver:
  method: sifp
  boundary: periodic
  until: 4
  half_width: 32
  points: 256
  dt: 0.001
record:
  fields: {from: 0, to: 4, step: 0.025}
