model: {builtin: normal}
systems:
  grid: {mean: {from: 0.2, to: 6, step: 0.2}}
  derive: {cost: 10 - mean + mean * 5 % 3}
outputs: {wait: {}}
common-random-numbers: false
goal: {minimize: [cost, wait]}
budget: 1500
