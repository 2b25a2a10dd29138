model: {builtin: normal}
systems:
  grid: {mean: {from: 0.2, to: 6, step: 0.2}}
outputs: {wait: {}}
common-random-numbers: false
question: estimate
budget: 1500
