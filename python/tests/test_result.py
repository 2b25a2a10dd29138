from pathlib import Path

from winnow import Result


def test_the_rarest_event_is_the_engines_or_none() -> None:
    def rarest(guarantee: dict[str, object]) -> object:
        return Result({"guarantee": guarantee}, "", Path()).rarest_event

    assert rarest({"rarestEvent": 0.03}) == 0.03
    assert rarest({"rarestEvent": None}) is None
