# Which signal plan loses drivers the least time. It needs SUMO, as from Debian's package sumo.
model:
  command: [sumo, --net-file, crossing.net.xml, --route-files, demand.rou.xml, --additional-files, "plans/{plan}.xml",
            --seed, "{seed}", --duration-log.statistics, --no-step-log, --xml-validation, never]
  files: [plans]
  output: {pattern: 'TimeLoss: (\S+)'}   # seconds, the mean over all vehicles
  seed-bits: 31
systems: {grid: {plan: [even, short, medium, long]}}
goal: minimize
delta: 1
