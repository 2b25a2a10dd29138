name: constrained-search
model: {builtin: queue, parameters: {arrival-rate: 1, capacity: 20, customers: 500}}
systems:
  space: {service-rate: {from: 1.2, to: 5, continuous: true}, discipline: [fifo, shortest-first]}
outputs: {wait: {unit: minutes}}
goal: {minimize: service-rate}
constraints: [{output: wait, at-most: 1, tolerance: 0.06}]
budget: 400
