name: versus-baseline
model: {builtin: normal}
systems:
  - {name: a, mean: 1}
  - {name: b, mean: 3}
  - {name: c, mean: 3.4}
  - {name: d, mean: 4}
  - {name: e, mean: 7}
outputs: {wait: {unit: minutes}}
goal: {minimize: wait}
question: versus-baseline
baseline: d
delta: 1.5
