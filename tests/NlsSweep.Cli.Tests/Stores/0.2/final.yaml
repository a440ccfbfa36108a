# Release 0.2 made the folder 'final' by: nlssweep run final.yaml --out final
# Its points are a collision, a bound pair, and a breather beside a soliton that it meets.
initial:
  - {d0: -d, v0: v, r0: a*phi}
  - {d0: d, v0: -v}
solver: {tolerance: 1e-3, smallest: 0.1}
record: {every: 20}
sweep:
  together: {d: [8, 3, 8], v: [2, 0, 2], a: [0, 0, 1]}
