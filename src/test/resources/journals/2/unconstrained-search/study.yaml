name: unconstrained-search
model: {builtin: flow-line}
systems:
  space: {r1: {from: 1, to: 18}, r2: {from: 1, to: 18, continuous: true}, b2: {from: 1, to: 19}}
  derive: {r3: 20 - r1 - r2, b3: 20 - b2}
  where: [r3 >= 1]
  start: [{name: today, r1: 5, r2: 5, b2: 10}]
baseline: today
goal: maximize
budget: 400
