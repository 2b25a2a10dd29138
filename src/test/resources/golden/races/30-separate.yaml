model: {builtin: inventory}
systems: {grid: {reorder-at: {from: 10, to: 30, step: 5}, order-up-to: {from: 40, to: 90, step: 10}}}
goal: minimize
common-random-numbers: false
delta: 1
