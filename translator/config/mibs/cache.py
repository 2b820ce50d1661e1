"""Keeps compiled MIB files on disk, by the hash of their text. Losing it costs only time."""

import contextlib
import hashlib
import json
import os
import tempfile
from functools import cache
from pathlib import Path

from translator.config.mibs import compiler
from translator.config.mibs.module import Definition, Module

MAX_CACHED_FILES = 500


def compiled(text: str) -> list[Module]:
    """Compile a MIB as `compile_text` does, or take the result from the cache."""
    digest = hashlib.sha256(_compiler_source() + text.encode()).hexdigest()
    path = _folder() / f"{digest}.json"
    with contextlib.suppress(OSError, ValueError, TypeError, AttributeError):
        return [
            Module(name, imports, {key: Definition(*parts) for key, parts in definitions.items()})
            for name, imports, definitions in json.loads(path.read_bytes())
        ]
    modules = compiler.compile_text(text)
    with contextlib.suppress(OSError):
        _keep(path, json.dumps(modules))
    return modules


@cache
def _compiler_source() -> bytes:
    """Part of the key, so that an upgrade never reads what an older compiler made."""
    return Path(compiler.__file__).read_bytes()


def _folder() -> Path:
    if given := os.environ.get("CACHE_DIRECTORY"):  # by systemd
        return Path(given.partition(":")[0], "mibs")
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(home, "translator", "mibs")


def _keep(path: Path, content: str) -> None:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    kept = sorted(path.parent.iterdir(), key=lambda file: file.stat().st_mtime, reverse=True)
    for old in kept[MAX_CACHED_FILES - 1 :]:
        old.unlink()
    with tempfile.NamedTemporaryFile("w", dir=path.parent, delete=False) as file:
        file.write(content)
    os.replace(file.name, path)
