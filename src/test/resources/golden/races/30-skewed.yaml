model: {builtin: lognormal, parameters: {skewness: 4}}
systems: {grid: {mean: {from: 0.1, to: 3, step: 0.1}}}
goal: maximize
delta: 0.3
common-random-numbers: false
