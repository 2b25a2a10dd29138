# One fast server or several slow ones? The mean service time is a control variate. Compare --procedure kn.
model:
  builtin: queue
  parameters: {arrival-rate: 4, capacity: 15}
  average: 10
systems:
  - {name: one, servers: 1, service-rate: 5}
  - {name: two, servers: 2, service-rate: 2.5}
  - {name: three, servers: 3, service-rate: 1.6666666666666667}
  - {name: four, servers: 4, service-rate: 1.25}
  - {name: five, servers: 5, service-rate: 1}
goal: minimize
delta: 0.05
procedure: css
