# Is a soliton reflected by a well, trapped in it or transmitted? Refinement draws the borders over velocity and depth as
# finely as a grid of 257 x 257 points would.
#
#   nlssweep run sweeps/outcome-map.yaml --dashboard
#
# TIME on two cores. A trapped soliton is 'unsettled', and the sign of v_inf tells the other two apart.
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
  column: v_inf
  resolution: [0.005, 0.02]
  contrast: 0.2
