# How many newspapers to order, with the model in a Python process.
model:
  process: [python3, newsvendor.py]
  parameters: {price: 10, cost: 3}
systems: [{order: 80}, {order: 95}, {order: 110}, {order: 125}, {order: 140}]
goal: maximize
delta: 5
