"""A month's mean daily profit from a standing order of newspapers, as a Winnow process model."""

import json
import random
import sys


def profit(parameters: dict[str, float], seed: int) -> float:
    rng = random.Random(seed)
    order = parameters["order"]
    sold = sum(min(order, max(0.0, rng.gauss(100, 20))) for _ in range(30))
    return parameters["price"] * sold / 30 - parameters["cost"] * order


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
