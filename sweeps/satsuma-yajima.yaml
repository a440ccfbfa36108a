# Which solitons does Satsuma and Yajima's pulse N·sech x hold, under i u_t + ½u_xx + |u|²u = 0?
#
#   nlssweep run sweeps/satsuma-yajima.yaml
#
# 5 s on two cores. Below N = ½ it disperses. Above, it holds a soliton of omega = 2(N − n + ½)² for each n = 1, 2, … up to N + ½.
# From N = 3/2 on they are bound in a breather, whose row is unsettled, and solitons.csv lists each of them.
model:
  dispersion: 0.5
  beta: rho
initial:
  u0: N*sech(x)
solver:
  tolerance: 1e-5
sweep:
  N: [0.4, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.8, 2, 2.2]
