# Hong and Nelson's (2005) increasing means: ten normal systems, each delta above the one before.
# The delays emulate a model whose load costs ten replications. Compare --schedule serial with the default.
model:
  builtin: normal
  delay: {load: 20ms, sample: 2ms}
systems:
  - {name: s0, mean: 0}
  - {name: s1, mean: 0.31622776601683794}
  - {name: s2, mean: 0.6324555320336759}
  - {name: s3, mean: 0.9486832980505138}
  - {name: s4, mean: 1.2649110640673518}
  - {name: s5, mean: 1.5811388300841898}
  - {name: s6, mean: 1.8973665961010275}
  - {name: s7, mean: 2.2135943621178655}
  - {name: s8, mean: 2.5298221281347035}
  - {name: s9, mean: 2.8460498941515415}
goal: maximize
delta: 0.31622776601683794
common-random-numbers: false    # with the same seeds, these systems would differ by constants
