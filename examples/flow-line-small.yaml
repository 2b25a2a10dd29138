# Share 20 units of service rate among three stations, and 20 places between two buffers: 3,249 systems.
model:
  builtin: flow-line
  parameters: {total: 20}
systems: {from-model: true}
goal: maximize
delta: 0.1
