# A slow soliton bounces off a well that any particle would cross. Above which velocity does it get through?
#
#   nlssweep run sweeps/quantum-reflection.yaml
#
# 10 s on two cores. The threshold is at v0 = 0.7009.
model:
  potential: -4*sech(sqrt(2)*x)^2
initial:
  d0: -15
solver:
  tolerance: 1e-2 # enough to tell the direction in which it leaves
sweep:
  v0: [0.5, 0.9]
refine:
  column: v_inf
  resolution: 2e-4
  budget: 40
