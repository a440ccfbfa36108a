# Is a soliton reflected by a well, trapped in it or transmitted? Refinement draws the borders over velocity and depth as
# finely as a grid of 65 x 65 points would.
#
#   nlssweep run sweeps/outcome-map.yaml --dashboard
#
# Five to ten minutes on two cores, and about twice as long for each halving of the resolution.
# The map shows the column fate, which is 'split' where several solitons part ways. solitons.csv lists each of them, and
# thresholds.csv names the fates on both sides of every border.
model:
  potential: -depth*sech(sqrt(2)*x)^2
initial:
  d0: -10
solver:
  tolerance: 1e-3
  max_time: 250
sweep:
  v0: {from: 0.4, to: 1.68, count: 9}
  depth: {from: 0.88, to: 6, count: 9}
refine:
  column: fate
  resolution: [0.02, 0.08]
