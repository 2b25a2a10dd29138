model: {builtin: inventory, parameters: {periods: 30, order-up-to: 80}}
systems: {grid: {reorder-at: {from: 14, to: 18}}}
goal: minimize
common-random-numbers: true
delta: 0.1
