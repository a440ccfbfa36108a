# Is a soliton reflected by a well, trapped in it or transmitted? Refinement draws the borders over velocity and depth as
# finely as a grid of 257 x 257 points would.
#
#   nlssweep run sweeps/outcome-map.yaml --dashboard
#
# Two minutes on two cores. The sign of v_inf tells reflected from transmitted. 'unsettled' marks a trapped soliton, or a
# small outgoing part that needs longer than max_time; the reason and mass_trapped say which.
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
