model: {builtin: inventory, parameters: {periods: 10}}
systems: {grid: {reorder-at: {from: 11, to: 22}, order-up-to: {from: 46, to: 65}}}
goal: minimize
common-random-numbers: true
budget: 6000
