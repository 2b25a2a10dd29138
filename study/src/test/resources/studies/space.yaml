model: {process: [python3, model.py]}
systems:
  space:
    rate: {from: 0.5, to: 8, continuous: true, log: true}
    servers: {from: 2, to: 20, step: 2}
  start: {name: today, rate: 1, servers: 4}
search: {batch: 8, switch-cost: 2}
goal: maximize
budget: {replications: 5000}
