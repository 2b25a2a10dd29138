name: shared-seeds
model: {builtin: inventory}
systems:
  - {name: lean, reorder-at: 20, order-up-to: 40}
  - {name: deep, reorder-at: 20, order-up-to: 80}
  - {name: middle, reorder-at: 20, order-up-to: 60}
  - {name: early, reorder-at: 40, order-up-to: 60}
  - {name: cautious, reorder-at: 60, order-up-to: 100}
goal: minimize
delta: 1
common-random-numbers: true
