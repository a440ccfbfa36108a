model:
  beta: dispersion*rho
  potential: delta*exp(-(x/step)^2)
initial:
  omega0: mass
  d0: -2*t
  v0: numerics
  r0: u0*exp(-loss*y^2 + i*fate*y)
solver: {until: t/2, tolerance: 1e-3}
record: {every: 0.25}
sweep:
  t: [1]
  delta: [0.5]
  step: [2]
  mass: [1, -1]
  loss: [1.5]
  dispersion: [2]
  u0: [0.05]
  fate: [0, 1]
  numerics: [7]
ensemble: {over: fate}
