# Which of four routes is most often on time? Each replication gives 1 or 0. There is no delta to guess: the run spends
# its budget, and says how much better another route could still be.
name: on-time
model:
  builtin: bernoulli
systems:
  - {name: motorway, p: 0.90}
  - {name: ring-road, p: 0.93}
  - {name: old-road, p: 0.80}
  - {name: ferry, p: 0.92}
outputs:
  on-time: {range: [0, 1]}    # with a range, the promise is proven whatever the distribution
goal: {maximize: on-time}
budget: {replications: 10000}
common-random-numbers: false  # each route has luck of its own
