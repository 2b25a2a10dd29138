name: pareto
model: {builtin: normal}
systems:
  - {name: a, mean: 1, cost: 50}
  - {name: b, mean: 3, cost: 40}
  - {name: c, mean: 3.4, cost: 20}
  - {name: d, mean: 4, cost: 30}
  - {name: e, mean: 7, cost: 10}
outputs: {wait: {unit: minutes}}
goal: {minimize: [cost, wait]}
delta: {wait: 0.7}
