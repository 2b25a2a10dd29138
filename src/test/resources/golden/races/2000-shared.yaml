model: {builtin: inventory, parameters: {periods: 10}}
systems: {grid: {reorder-at: {from: 1, to: 40}, order-up-to: {from: 41, to: 139, step: 2}}}
goal: minimize
common-random-numbers: true
delta: 4
