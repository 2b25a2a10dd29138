model: {builtin: normal}
systems:
  grid: {mean: {from: 0.2, to: 6, step: 0.2}}
  derive: {cost: 10 - mean}
outputs: {wait: {}}
common-random-numbers: false
goal: {minimize: cost}
constraints: [{output: wait, at-most: 3.1, tolerance: 0.2}]
