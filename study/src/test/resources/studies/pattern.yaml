model: {command: [sim, '{seed}'], output: {pattern: 'cost: (\S+)'}}
systems: [{name: a}, {name: b}]
goal: minimize
budget: 100
