# How many attracting atoms does a spherical harmonic trap hold? In the trap's units the mass is N|a|/ℓ, for N atoms of
# scattering length a. Above a critical mass there is no ground state, and the condensate collapses.
#
#   nlssweep run sweeps/critical-mass.yaml
#
# 4 s on two cores. thresholds.csv has that mass, 0.575. The rows above it are 'failed', and say that there is no ground state,
# so the exit code is 1.
model:
  dimension: 3
  dispersion: 1/2
  beta: 4*pi*rho
  potential: (x1^2 + x2^2 + x3^2)/2
initial:
  state: ground
solver:
  tolerance: 1e-3
sweep:
  mass: {from: 0.1, to: 0.7, count: 7}
refine:
  column: status
  resolution: 0.001
