"""Machines break down and wait for a mechanic. A SimPy model, served by Winnow's Python helper."""

import random
from typing import Any, Generator

import simpy

import winnow

MEAN_HOURS_TO_FAILURE = 8
MEAN_HOURS_TO_REPAIR = 1.5
HOURS = 400


def hourly_cost(rng: random.Random, machines: int, mechanics: int, wage: float, standstill: float) -> float:
    env = simpy.Environment()
    crew = simpy.Resource(env, capacity=mechanics)
    hours_running = 0.0

    def machine() -> Generator[simpy.Event, Any, None]:
        nonlocal hours_running
        while True:
            life = rng.expovariate(1 / MEAN_HOURS_TO_FAILURE)
            hours_running += min(life, HOURS - env.now)
            yield env.timeout(life)
            with crew.request() as turn:
                yield turn
                yield env.timeout(rng.expovariate(1 / MEAN_HOURS_TO_REPAIR))

    for _ in range(machines):
        env.process(machine())
    env.run(until=HOURS)
    return wage * mechanics + standstill * (machines - hours_running / HOURS)


if __name__ == "__main__":
    winnow.serve(hourly_cost)
