# inventory.yaml with its shared seeds stated, so that --procedure kn has them too: every policy meets the same demands.
model:
  builtin: inventory
  parameters: {periods: 30}
systems:
  - {name: lean, reorder-at: 20, order-up-to: 40}
  - {name: deep, reorder-at: 20, order-up-to: 80}
  - {name: early, reorder-at: 40, order-up-to: 60}
  - {name: early-deep, reorder-at: 40, order-up-to: 100}
  - {name: cautious, reorder-at: 60, order-up-to: 100}
outputs:
  cost: {unit: dollars}
goal: minimize
delta: 1
common-random-numbers: true
