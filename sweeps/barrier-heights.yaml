# Which share T of a soliton gets through a barrier, at each speed and for three heights of the barrier?
#
#   nlssweep run sweeps/barrier-heights.yaml
#
# 6 s on two cores. report.html opens on T against v0, with a curve for each height. Where T is near a half the soliton
# splits in two: click such a point to watch it.
model:
  potential: height*exp(-4*x^2)
initial:
  d0: -15
solver:
  tolerance: 1e-3
sweep:
  height: [2, 4, 8]
  v0: {from: 1, to: 9, step: 0.25}
derive:
  T: mass_transmitted/mass_initial
