"""A shop orders the same stock every morning, and throws away what it hasn't sold by night."""

import random

import winnow


def profit(rng: random.Random, order: int, price: float, cost: float) -> float:
    """One replication: a month's mean daily profit. Take all randomness from rng, or ask for the seed instead."""
    sold = sum(min(order, max(0.0, rng.gauss(100, 20))) for _ in range(30))
    return price * sold / 30 - cost * order


if __name__ == "__main__":
    winnow.serve(profit)
