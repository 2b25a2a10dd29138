model: {builtin: flow-line, parameters: {total: 4}}
systems: {from-model: true}
goal: maximize
delta: 0.1
