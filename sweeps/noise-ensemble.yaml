# How widely does noise on a soliton scatter its final frequency and velocity?
#
#   nlssweep run sweeps/noise-ensemble.yaml
#
# 6 s on two cores. The statistics are in ensemble.csv, and report.html draws them as bands.
initial:
  r0: a*phi*(noise(seed, 2*y) + i*noise(-seed, 2*y))
solver:
  tolerance: 1e-5
sweep:
  a: {from: 0.01, to: 0.1, count: 10}
  seed: {from: 1, to: 100, step: 1}
ensemble:
  over: seed
