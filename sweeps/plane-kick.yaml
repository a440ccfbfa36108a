# Does a soliton in the plane survive a kick? With the focusing cubic term held back by a quintic one it is stable, sheds
# the bump as radiation, and moves off along it.
#
#   nlssweep run sweeps/plane-kick.yaml
#
# Its 6 points take about 8 s on two cores.

model:
  dimension: 2
  beta: 2*rho - 0.5*rho^2
initial:
  omega0: 0.5
  v0: [0.3, 0.4]
  r0: a*exp(-y1^2 - y2^2 + i*k*(0.8*y1 - 0.6*y2))
solver:
  tolerance: 1e-5
sweep:
  a: [0.05, 0.1]
  k: [0, 1, 2]
