name: kick
initial: {v0: 0.5, r0: a*phi}
record: {every: 20}
sweep:
  together:
    a: [0.1, 0.2, 0.15, 0.3]
    tolerance: [1e-6, 1e-6, 3e-10, 1e-6]
