model: {builtin: inventory}
systems:
  space: {reorder-at: {from: 0, to: 60}, order-up-to: {from: 20, to: 120}}
  where: [reorder_at < order_up_to]
  start: [{name: today, reorder-at: 40, order-up-to: 100}]
baseline: today
goal: minimize
budget: 2000
common-random-numbers: true
