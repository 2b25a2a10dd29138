"""The main program of a model's archive, which a worker starts for each slot."""

import importlib.util
import json
import os
import pickle
import sys
import sysconfig
import zipimport
from typing import Any, Callable

import _winnow_serve


def load() -> Callable[..., Any]:
    archive = zipimport.zipimporter(sys.path[0])
    caller = json.loads(archive.get_data("caller.json"))
    if list(sys.version_info[:2]) != caller["python"]:
        raise RuntimeError(
            "the model was pickled by Python %d.%d, but the worker has %d.%d. Set WINNOW_PYTHON to the right one"
            % (*caller["python"], *sys.version_info[:2])
        )
    sys.path[1:1] = [path for path in caller["path"] if path not in sys.path]
    if os.path.isdir(caller["folder"]):
        os.chdir(caller["folder"])
    model: Callable[..., Any] = pickle.loads(archive.get_data("model.pickle"))
    return model


def record_files_read() -> None:
    """The engine reads this log, so that it can refuse to mix outputs from before and after a change to such a file.

    A file that is newer than the archive is taken for one that the model itself wrote.
    """
    folder = os.path.dirname(sys.path[0])
    begun = os.stat(sys.path[0]).st_mtime_ns
    log = open(os.path.join(folder, "files-read.jsonl"), "a", buffering=1)
    not_data = (folder, sysconfig.get_path("stdlib"), "/proc/", "/sys/", "/dev/", "/etc/")
    seen = set()

    def hear(event: str, arguments: tuple[Any, ...]) -> None:
        if event != "open" or isinstance(arguments[0], int) or arguments[2] & (os.O_WRONLY | os.O_CREAT):
            return
        path = os.path.abspath(os.fsdecode(arguments[0]))
        if path in seen or path.startswith(not_data) or "-packages/" in path:
            return
        seen.add(path)
        try:
            source = importlib.util.source_from_cache(path) if path.endswith(".pyc") else path
            if os.path.isfile(source) and (stamp := os.stat(source).st_mtime_ns) <= begun:
                log.write(json.dumps([source, stamp]) + "\n")
        except (OSError, ValueError):
            pass  # The model's own call will meet the same trouble, and must be the one to raise it.

    sys.addaudithook(hear)


def main() -> None:
    # The archive's path is relative to the folder that the worker starts it in.
    sys.path[0] = os.path.abspath(sys.path[0])
    record_files_read()
    try:
        model = load()
    except ImportError as error:
        sys.exit(f"{sys.executable} can't load the model: {error}. Install that there, or set WINNOW_PYTHON")
    _winnow_serve.serve(model)


if __name__ == "__main__":
    main()
