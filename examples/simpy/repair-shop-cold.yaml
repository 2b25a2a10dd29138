# A larger shop than repair-shop.yaml, with closer rivals. Python is started again for each load.
model:
  process: [python3, repair_shop.py]
  files: [winnow.py]
  reload: cold
  parameters: {machines: 24, wage: 20, standstill: 100}
systems: {grid: {mechanics: {from: 4, to: 9}}}
goal: minimize
delta: 2
