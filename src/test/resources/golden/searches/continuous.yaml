model: {builtin: normal, optional: [x, y]}
systems:
  space: {x: {from: -3, to: 3, continuous: true}, y: {from: 0.01, to: 100, continuous: true, log: true}}
  derive: {mean: (x - 1) * (x - 1) + abs(y - 1)}
goal: minimize
budget: 3000
common-random-numbers: false
