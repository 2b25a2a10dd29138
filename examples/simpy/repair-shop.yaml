# How many mechanics to hire. It needs SimPy: pip install simpy, or Debian's python3-simpy3.
model:
  process: [python3, repair_shop.py]
  files: [winnow.py]
  parameters: {machines: 12, wage: 40, standstill: 100}
systems: {grid: {mechanics: {from: 1, to: 6}}}
goal: minimize
delta: 5
