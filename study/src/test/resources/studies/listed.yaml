name: listed
model:
  builtin: Normal
  parameters: {sd: 1.50, code: 0110, nested: {rates: [1.50, 2], note: "né"}}
  optional: cost
  seed-bits: 31
  reload: cold
  average: 2
  timeout: 1m
  delay: {load: 1ms, sample: 0}
systems:
  - {name: today, mean: 0, cost: 1, true-mean: 0}
  - {mean: 1.0, cost: 2}
goal: Minimize
delta: 0.50
baseline: today
confidence: 0.9
seed: 1e3
common-random-numbers: yes
limits: {replications: 1000, time: 1h}
procedure: {name: kn, first-stage: 5}
prior: {files: prior.csv, metric: wait, by: [mean, cost]}
