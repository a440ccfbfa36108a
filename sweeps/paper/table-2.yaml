# How does the error of sifp fall with the mesh, h = 1/2^j? The two finest meshes get twice the box, because on a
# half width of 16 the radiation wraps around and the error stops near 6e-6.

initial:
  v0: 0.5
  gamma0: 1
  r0: 0.2*y*exp(-y^2)
  orthogonalize: true
solver:
  method: sifp
  boundary: periodic
  until: 1
  half_width: 16*2^floor(j/2)
  points: 32*2^floor(j/2)*2^j
  dt: 1e-5
record:
  fields: [1]
sweep:
  j: {from: 0, to: 3, step: 1}
