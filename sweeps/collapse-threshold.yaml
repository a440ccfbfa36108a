# With a quintic nonlinearity the soliton's mass is the least that can blow up. How much of it is needed when the wave also
# starts with an outward chirp b?
#
#   nlssweep run sweeps/collapse-threshold.yaml
#
# 3 s on two cores. The wave is (1 + a) times the soliton, and thresholds.csv has the critical a for each b.
model:
  beta: 3*rho^2
initial:
  r0: ((1 + a)*exp(i*b*y^2) - 1)*phi
solver:
  tolerance: 1e-3
sweep:
  b: [0.1, 0.2]
  a: {from: 0, to: 0.2, count: 3}
refine:
  column: status
  over: a
  resolution: 0.004
