model: {builtin: bernoulli}
systems: {grid: {p: [0.02, 0.04, 0.05, 0.06, 0.08]}}
goal: minimize
common-random-numbers: false
delta: 0.02
