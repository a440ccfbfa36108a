initial: {r0: a*phi}
solver: {tolerance: 1e-2, exact_check: true}
sweep:
  a: [-0.9, 0]
refine: {column: status, resolution: 0.12, batch: 1}
