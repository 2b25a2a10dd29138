model: {builtin: normal}
systems:
  grid: {mean: {from: 0.2, to: 6, step: 0.2}}
outputs: {wait: {}}
common-random-numbers: false
goal: {minimize: wait}
constraints: [{output: wait, at-least: 1.5, tolerance: 0.2}]
delta: {wait: 0.5}
