initial:
  - {d0: -30, r0: a*phi}
  - {d0: 30}
solver: {half_width: 8, points: 64, dt: 0.02, boundary: periodic}
sweep:
  together:
    a: [0.01, 0.02, 0.03, 0.04]
    until: [1, 1, 6000, 1]
