# Four designs of one queue. Suppose that long use has shown a replication's standard deviation: bechhofer needs it.
model:
  builtin: queue
  parameters: {arrival-rate: 0.5, service-rate: 1, capacity: 4, customers: 200}
systems:
  - {name: fifo, service: exponential, discipline: fifo}
  - {name: fifo-steady-service, service: gamma, discipline: fifo}
  - {name: shortest-first, service: exponential, discipline: shortest-first}
  - {name: shortest-first-steady-service, service: gamma, discipline: shortest-first}
goal: minimize
delta: 0.1
confidence: 0.9
procedure: {name: bechhofer, sigma: 0.18}
