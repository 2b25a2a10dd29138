"""Starts a run, or goes on with one."""

from __future__ import annotations

import contextlib
import itertools
import re
import shutil
from pathlib import Path
from typing import TYPE_CHECKING, Any, Callable, Iterable, Mapping, Sequence

from . import _engine, _options
from ._bundle import Bundle
from ._errors import ModelError
from ._keywords import PathLike
from ._options import Execution, Options
from ._progress import ProgressBar
from ._result import Result

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack


def select(
    model: Callable[..., Any],
    systems: Iterable[Mapping[str, Any]] | Mapping[str, Any] | pandas.DataFrame,
    **options: Unpack[Options],
) -> Result:
    """Finds the best of the systems, or answers another `question` about them.

        winnow.select(profit, systems=[{"order": 80}, {"order": 95}], goal="maximize", delta=5)

    The model is a function for one replication. It gets a system's parameters by name, and `rng` (a random.Random),
    `seed` and `replication` if it names them. It returns a number or a dict of numbers, and must take all its
    randomness from `rng` or `seed`. If a system is slow to set up, give a class whose constructor takes the parameters
    and whose `run` method is a replication.

    The systems are dicts of parameters, the rows of a DataFrame, or a grid such as `{"grid": {"order": range(9)}}`.
    Give a `goal`, and a `delta` (the smallest difference that matters) or a `budget`. The other keywords are a study's
    keys and the options of `winnow run`, with _ for -.

    Ctrl-C stops the run, and it returns what is proven so far.
    """
    return run_study("select", model, systems, options)


def search(
    model: Callable[..., Any],
    space: Mapping[str, Any],
    *,
    where: str | Sequence[str] | None = None,
    derive: Mapping[str, str] | None = None,
    start: Mapping[str, Any] | Sequence[Mapping[str, Any]] | None = None,
    **options: Unpack[Options],
) -> Result:
    """Searches a space within a `budget`, and then races the finalists. The promise is about the finalists only.

        winnow.search(profit, space={"order": range(50, 200)}, goal="maximize", budget=5000)

    A parameter of the space is a range, a list of choices, a pair of floats such as `(0.5, 2.0)` for all numbers
    between them, or a dict as in a study file. The model and the other keywords are as for `select`.
    """
    form = {"space": space, "where": where, "derive": derive, "start": start}
    return run_study("search", model, {key: value for key, value in form.items() if value is not None}, options)


def resume(run: PathLike | Result, *, model_fixed: bool = False, **options: Unpack[Execution]) -> Result:
    """Goes on with a run that was stopped or killed, with the model that it began with. It may be a later session's.

    If a file that the model reads has changed in a way that leaves the earlier outputs right, give `model_fixed`.
    """
    given = _options.check("resume", options, [*Execution.__annotations__, "model_fixed"])
    folder = _options.folder_of(run)
    flags = _options.flags({**given, "model_fixed": model_fixed})
    return _engine.run(["resume", str(folder), *flags], folder, ProgressBar(given.get("progress"), None))


def run_study(function: str, model: Callable[..., Any], systems: Any, options: Mapping[str, Any]) -> Result:
    """What `select`, `search` and `clean_up` share. A run that is refused leaves no file behind."""
    given = _options.check(function, options, Options.__annotations__)
    if not callable(model):
        raise ModelError(f"The model must be a function or a class, but it is {model!r}.")
    study = {"name": getattr(model, "__name__", type(model).__name__).strip("<>"), **_options.study(systems, given)}
    flags = _options.flags(given)
    bundle = Bundle(model, study)
    out = Path(given["out"]).resolve() if "out" in given else _new_folder(str(study["name"]))
    files = bundle.files(out)
    study_file = next(iter(files))
    had_run = (out / "journal.db").exists()
    is_new = not study_file.parent.exists()
    try:
        study_file.parent.mkdir(parents=True, exist_ok=True)
        for file, content in files.items():
            if not file.exists() or file.read_bytes() != content:
                file.write_bytes(content)
        bar = ProgressBar(given.get("progress"), study.get("budget"))
        return _engine.run(["run", str(study_file), f"--out={out}", *flags], out, bar)
    except BaseException:
        if is_new and had_run == (out / "journal.db").exists():
            shutil.rmtree(study_file.parent, ignore_errors=True)
            with contextlib.suppress(OSError):
                out.rmdir()
        raise


def _new_folder(name: str) -> Path:
    """The first of runs/name-1, runs/name-2 and so on that is free, as on the command line.

    The engine can't choose it, because the model must be in it before the engine starts.
    """
    stem = re.sub(r"\W+", "-", name)[:60]
    folders = (Path("runs", f"{stem}-{number}").resolve() for number in itertools.count(1))
    return next(filter(_claim, folders))


def _claim(folder: Path) -> bool:
    folder.parent.mkdir(exist_ok=True)
    try:
        folder.mkdir()
        return True
    except FileExistsError:
        return False
