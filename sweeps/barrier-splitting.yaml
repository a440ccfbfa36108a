# A barrier splits a fast soliton in two. How much gets through, and what does the larger part become?
#
#   nlssweep run sweeps/barrier-splitting.yaml
#
# 5 s on two cores. Look at mass_transmitted, and at v_inf, which changes sign where the transmitted part
# becomes the larger. solitons.csv lists the solitons on both sides.
model:
  potential: 8*exp(-4*x^2)
initial:
  d0: -15
solver:
  tolerance: 1e-5
sweep:
  v0: {from: 2, to: 9, step: 0.1}
