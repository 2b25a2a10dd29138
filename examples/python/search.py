"""A small random search for the best order. It prints search-log.csv, which clean-up.yaml starts from."""

import random

from newsvendor import profit

ORDERS = range(80, 161, 10)


def main() -> None:
    rng = random.Random(1)

    def month(order: int) -> float:
        return profit({"order": order, "price": 10, "cost": 3}, rng.getrandbits(53))

    print("system,output")
    current = ORDERS[0]
    for _ in range(30):
        near = rng.choice([order for order in ORDERS if 0 < abs(order - current) <= 30])
        # The guarantee needs sample sizes that don't depend on the logged outputs, so moves use months of their own.
        if month(near) > month(current):
            current = near
        for _ in range(5):
            print(f"order={near},{month(near):.2f}")


if __name__ == "__main__":
    main()
