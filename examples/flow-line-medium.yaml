# Share 50 units of service rate among three stations, and 50 places between two buffers: 57,624 systems.
model:
  builtin: flow-line
  parameters: {total: 50}
systems: {from-model: true}
goal: maximize
delta: 0.1
