# Share 128 units of service rate among three stations, and 128 places between two buffers: 1,016,127 systems.
model:
  builtin: flow-line
  parameters: {total: 128}
systems: {from-model: true}
goal: maximize
delta: 0.1
