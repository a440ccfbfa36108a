# At t = 1 the cubic coefficient of a soliton's equation is suddenly multiplied by g, as by a Feshbach resonance.
# Which soliton is left?
#
#   nlssweep run sweeps/quench.yaml
#
# 5 s on two cores. The wave is then Satsuma and Yajima's pulse with N = √g, so omega_inf is (2√g − 1)². Above g = 9/4 a second
# soliton of omega = (2√g − 3)² is bound to it, and solitons.csv lists both.
model:
  beta: 2*rho*(1 + (g - 1)*step(t - 1))
  constant_after: 1
solver:
  tolerance: 1e-5
sweep:
  g: [0.5, 0.64, 0.81, 1, 1.21, 1.44, 1.69, 3.24, 4]
