"""Turns keywords into a study's keys and the options of `winnow run`. The engine checks their values."""

from __future__ import annotations

import datetime
import difflib
import os
from pathlib import Path
from typing import Any, Collection, Mapping, TypedDict

from ._errors import StudyError
from ._keywords import WITH_KEYS_OF_THEIR_OWN, ModelKeys, PathLike, StudyKeys, Time
from ._result import Result


class Execution(TypedDict, total=False):
    """Where and how the replications run. None of this changes the answer."""

    slots: int
    schedule: str
    max_replications: int
    max_time: Time
    listen: str
    secret: PathLike
    wait_for: int
    http: int | str
    progress: bool


class Options(Execution, ModelKeys, StudyKeys, total=False):
    """The keywords of `select`, `search` and `clean_up`."""

    out: PathLike
    reuse: PathLike | Result
    continue_: bool


_SWITCHES = ("continue_", "model_fixed")


def check(function: str, given: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    """Refuses an unknown keyword as Python would, and leaves out those that are None.

    The exception is ``rarest_event=None``, which means what ``none`` does in a study file.
    """
    for keyword in given:
        if keyword not in known:
            close = difflib.get_close_matches(keyword, known, 1)
            advice = f"Did you mean '{close[0]}'?" if close else f"It takes {', '.join(sorted(known))}."
            raise TypeError(f"{function}() got an unexpected keyword argument '{keyword}'. {advice}")
    if given.get("rarest_event", ...) is None:
        given = {**given, "rarest_event": "none"}
    return {keyword: value for keyword, value in given.items() if value is not None}


def study(systems: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """All of a study but where its model is. Paths are absolute, since the study is written to another folder."""
    keys = _keys(given, StudyKeys.__annotations__)
    keys.update(model=_keys(given, ModelKeys.__annotations__), systems=_systems(systems))
    for key in keys.keys() & WITH_KEYS_OF_THEIR_OWN:
        keys[key] = _hyphenated(keys[key])
    for section, key in ((keys, "prior"), (keys["model"], "files")):
        if key in section:
            section[key] = _absolute(section[key])
    return keys


def flags(given: Mapping[str, Any]) -> list[str]:
    options = {key: value for key, value in given.items() if key in Execution.__annotations__ and key != "progress"}
    if given.get("reuse"):
        options["reuse"] = folder_of(given["reuse"])
    switches = [f"--{_key(switch)}" for switch in _SWITCHES if given.get(switch)]
    return [f"--{_key(keyword)}={_plain(value, keyword)}" for keyword, value in options.items()] + switches


def folder_of(run: PathLike | Result) -> Path:
    return run.folder if isinstance(run, Result) else Path(run).resolve()


def _key(keyword: str) -> str:
    return keyword.rstrip("_").replace("_", "-")


def _keys(given: Mapping[str, Any], known: Collection[str]) -> dict[str, Any]:
    return {_key(keyword): _plain(value, keyword) for keyword, value in given.items() if keyword in known}


def _hyphenated(value: Any) -> Any:
    if isinstance(value, list):
        return [_hyphenated(item) for item in value]
    return {_key(key): item for key, item in value.items()} if isinstance(value, dict) else value


def _absolute(paths: Any) -> Any:
    if isinstance(paths, dict):
        return {key: _absolute(value) if key == "files" else value for key, value in paths.items()}
    if isinstance(paths, list):
        return [_absolute(path) for path in paths]
    return os.path.join(os.getcwd(), paths) if isinstance(paths, str) else paths


def _systems(systems: Any) -> Any:
    if hasattr(systems, "columns"):
        systems = systems.to_dict("records")
    if not isinstance(systems, Mapping):
        return _plain(systems, "systems")
    form = dict(systems)
    if not form.keys() & {"grid", "space", "csv"}:
        raise StudyError('systems must be a list of dicts. For all combinations of values, give {"grid": {...}}.')
    for key in form.keys() & {"grid", "space"}:
        if isinstance(form[key], Mapping):
            form[key] = {name: _values(name, values, key) for name, values in form[key].items()}
    if "csv" in form:
        form["csv"] = _absolute(_plain(form["csv"], "csv"))
    return _plain(form, "systems")


def _values(name: str, values: Any, form: str) -> Any:
    """A range isn't written out. In a space, a tuple of two numbers is the ends of a range."""
    if isinstance(values, range):
        if not values:
            raise StudyError(f"The values of '{name}' are {values}, which is empty.")
        rising = values if values.step > 0 else values[::-1]
        return {"from": rising[0], "to": rising[-1], **({"step": rising.step} if rising.step > 1 else {})}
    if form == "space" and isinstance(values, tuple):
        ends = _plain(values, name)
        if all(type(end) in (int, float) for end in ends):
            if len(ends) != 2:
                raise StudyError(f"The values of '{name}' are {values}. Give (low, high), a range or a list.")
            return {"from": ends[0], "to": ends[1], "continuous": float in map(type, ends)}
    return values


def _plain(value: Any, place: str) -> Any:
    """As JSON holds it. NumPy's numbers and arrays become Python's own."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and value - value != 0:
        raise StudyError(f"{place} is {value}, but a number must be finite.")
    if isinstance(value, (str, int, float)):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, datetime.timedelta):
        return f"{value // datetime.timedelta(microseconds=1)}us"
    if isinstance(value, Mapping):
        return {str(key): _plain(item, f"{place}[{key!r}]") for key, item in value.items()}
    if hasattr(value, "__iter__") and not isinstance(value, (bytes, set, frozenset)):
        return [_plain(item, f"{place}[{at}]") for at, item in enumerate(value)]
    raise StudyError(
        f"{place} is {value!r}, but it must be a number, text, a bool, or a list or dict of those."
        " To vary another kind of object, give its name here, and have the model look it up."
    )
