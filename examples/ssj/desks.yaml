# How many desks to open, with an SSJ model in a jar. Run ./build first.
model:
  jar: [target/desks.jar, target/ssj-3.3.2.jar]
  class: Desks
  reload: cold   # as for a model that can't reset its static state: every load reads its classes anew
  parameters: {arrival-rate: 8, cost-of-desk: 0.2}
systems: {grid: {desks: {from: 10, to: 15}}}
goal: minimize
delta: 0.005
