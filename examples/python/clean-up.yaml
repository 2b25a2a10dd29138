# Which of the orders that a search looked at is the best? Its log counts, and only what is missing is simulated.
# The log is from: python3 search.py > search-log.csv
model:
  process: [python3, newsvendor.py]
  parameters: {price: 10, cost: 3}
systems: [{order: 80}, {order: 90}, {order: 100}, {order: 110},
          {order: 120}, {order: 130}, {order: 140}, {order: 150}, {order: 160}]
goal: maximize
delta: 5
prior: search-log.csv
procedure: sort-screen
