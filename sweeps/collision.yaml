# Two solitons meet head on under a cubic-quintic law, which is not integrable. Do they pass, bounce, trade mass or merge,
# and how does that depend on their speed and relative phase?
#
#   nlssweep run sweeps/collision.yaml
#
# 10 s on two cores. solitons.csv lists what comes out. Out of phase they bounce, and in between one takes mass from the other.
# In phase, slow ones merge into one at rest and throw out two small ones, so that solitons_out is 3.
model:
  beta: 2*rho - 0.5*rho^2
initial:
  - {d0: -10, v0: v}
  - {d0: 10, v0: -v, gamma0: phase}
solver:
  tolerance: 1e-3
sweep:
  v: [0.25, 0.5, 1, 2]
  phase: {from: 0, to: pi, count: 5}
