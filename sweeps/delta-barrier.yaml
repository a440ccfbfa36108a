# A fast soliton hits a delta barrier q·δ(x), and splits in two. How much gets through?
#
#   nlssweep run sweeps/delta-barrier.yaml
#
# 5 s on two cores. The faster the soliton, the nearer mass_transmitted/mass_initial is to v²/(v² + q²), which is what a
# linear wave of its speed would give. solitons.csv lists the solitons on both sides.
model:
  dispersion: 0.5
  beta: rho
  potential: q*delta(x)
initial:
  u0: sech(y)
  d0: -10
  v0: 3
solver:
  tolerance: 1e-3
sweep:
  q: {from: 0.5, to: 6, step: 0.5}
