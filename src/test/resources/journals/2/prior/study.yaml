name: prior
model: {builtin: normal}
systems: [{name: low, mean: 0}, {name: high, mean: 1}, {name: middle, mean: 0.7}]
goal: maximize
delta: 0.3
prior: log.csv
