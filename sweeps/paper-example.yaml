# Where does the one-dimensional example of Soffer and Zhao end up? A moving cubic soliton carries a little odd radiation,
# made orthogonal to it. The Zakharov-Shabat eigenvalue says omega_inf = 1.00123407 and v_inf = 0.5.
#
#   nlssweep run sweeps/paper-example.yaml
#
# Its one point takes about 2 s, nearly all of it start-up.

model:
  beta: 2*rho
initial:
  omega0: 1
  v0: 0.5
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  until: steady    # 1 gives the collective coordinates at the time of the paper's tables
