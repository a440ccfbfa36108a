# What becomes of a soliton under every Gaussian kick: of any strength, wave number, width and offset?
#
#   nlssweep check sweeps/million-points.yaml
#   nlssweep submit sweeps/million-points.yaml
#
# About an hour and a half of processor time: 45 minutes on two cores with 'run', or a few on a cluster.
initial:
  r0: a*exp(-((y - c)/w)^2 + i*k*y)
sweep:
  a: {from: 0.004, to: 0.2, count: 50}
  k: {from: 0, to: 2.94, count: 50}
  w: {from: 0.55, to: 1.5, count: 20}
  c: {from: 0, to: 1.9, count: 20}
