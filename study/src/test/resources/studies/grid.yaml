model:
  command: [sim, {seed}, --servers, '{servers}', 1.0]
  output: {file: out.txt}
  templates: input.txt
  files: [systems.csv]
systems:
  grid: {servers: {from: 1, to: 5, step: 2}, rule: [fifo, lifo]}
  derive: {cost: 10 * servers}
  where: servers < 5
outputs:
  wait: {unit: minutes, range: [0, 60], pattern: 'wait: (\S+)'}
  served: {file: served.txt}
goal: {minimize: wait}
delta: {wait: 5%}
constraints:
  - {output: served, at-least: 0.9, at-most: 1, tolerance: 0.01}
  - {parameter: cost, at-most: 40}
question: {top: 2}
baseline: servers=1 rule=fifo
on-failure: drop
budget: {time: 10m}
