model: {builtin: bernoulli}
systems: {grid: {p: [0.5, 0.6, 0.7, 0.8, 0.85]}}
outputs: {on-time: {range: [0, 1]}}
goal: maximize
delta: 0.05
common-random-numbers: false
