model: {builtin: normal}
systems:
  grid: {mean: {from: 0.02, to: 40, step: 0.02}}
outputs: {wait: {}}
common-random-numbers: false
goal: {minimize: wait}
question: {top: 10}
delta: 0.8
