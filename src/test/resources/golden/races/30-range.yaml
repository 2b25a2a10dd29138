model: {builtin: bernoulli}
systems: {grid: {p: {from: 0.3, to: 0.88, step: 0.02}}}
outputs: {on-time: {range: [0, 1]}}
goal: maximize
delta: 0.05
common-random-numbers: false
