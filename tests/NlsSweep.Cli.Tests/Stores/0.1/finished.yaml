initial: {r0: a*exp(-y^2)}
solver: {until: 0.5, tolerance: 1e-3, half_width: 8, points: 48, boundary: periodic}
record: {every: 0.25, fields: [0.5]}
sweep:
  together:
    a: [0.05, 0.1, 0.1]
    v0: [0, 0, 2]
