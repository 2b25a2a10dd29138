"""A day's profit from an order of newspapers, as a Winnow process model."""

import json
import random
import sys


def profit(parameters: dict[str, float], seed: int) -> float:
    demand = max(0.0, random.Random(seed).gauss(100, 20))
    order = parameters["order"]
    return parameters["price"] * min(order, demand) - parameters["cost"] * order


def main() -> None:
    parameters: dict[str, float] = {}
    for line in sys.stdin:
        request = json.loads(line)
        if request["op"] == "load":
            parameters = request["parameters"]
            print(json.dumps({"ok": True}), flush=True)
        else:
            outputs = [profit(parameters, seed) for seed in request["seeds"]]
            print(json.dumps({"outputs": outputs}), flush=True)


if __name__ == "__main__":
    main()
