# Which soliton is left after a kick? The cubic soliton sech(y) gets a Gaussian bump of height a and wave number k,
# sheds radiation, and settles to a new frequency omega_inf and velocity v_inf.
#
#   nlssweep run sweeps/kicked-soliton.yaml
#
# Its 310 points take about 3 s on two cores.

model:
  beta: 2*rho
initial:
  omega0: 1
  v0: 0.5
  r0: a*exp(-y^2 + i*k*y)
sweep:
  a: {from: 0.02, to: 0.2, count: 10}
  k: {from: 0, to: 3, step: 0.1}
