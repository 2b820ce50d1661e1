"""The state folder: small versioned JSON files that survive a kill at any moment."""

import asyncio
import json
import os
from pathlib import Path
from typing import Any

MAX_FILE_BYTES = 1 << 20
LARGEST_FILE = MAX_FILE_BYTES  # its released name


class StorageError(Exception):
    """A state file cannot be read or saved. The message names it."""


class StateFolder:
    """The folder of JSON files that outlast a restart."""

    def __init__(self, path: Path, *, read_only: bool = False) -> None:
        """`read_only` is for a second program, beside a gateway that may be running."""
        self.path = path
        self._read_only = read_only
        self._saving = asyncio.Lock()

    async def load(self, name: str, version: int) -> dict[str, Any] | None:
        """The file's content, or None if there is no such file. It may be of an older version."""
        return await asyncio.to_thread(_read, self.path / f"{name}.json", version)

    async def save(self, name: str, version: int, content: dict[str, Any]) -> None:
        if self._read_only:
            return
        data = json.dumps({"version": version, **content}, indent=1).encode() + b"\n"
        async with self._saving:
            saving = asyncio.ensure_future(
                asyncio.to_thread(_replace, self.path / f"{name}.json", data)
            )
            try:
                await asyncio.shield(saving)
            finally:
                # The thread cannot be cancelled, and must not meet the next save.
                await asyncio.gather(saving, return_exceptions=True)


def _read(path: Path, version: int) -> dict[str, Any] | None:
    try:
        with path.open("rb") as file:
            content = json.loads(file.read(MAX_FILE_BYTES))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as error:
        raise StorageError(f"cannot read {path}: {error.strerror}") from None
    except (ValueError, RecursionError):
        raise StorageError(f"{path} is damaged: it is not JSON") from None
    if not isinstance(content, dict) or not isinstance(content.get("version"), int):
        raise StorageError(f"{path} is damaged: it has no version")
    if content["version"] > version:
        raise StorageError(f"{path} was written by a later release of Translator")
    return content


def _replace(path: Path, data: bytes) -> None:
    draft = path.with_suffix(".new")
    try:
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        with draft.open("wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
        folder = os.open(path.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)
    except OSError as error:
        raise StorageError(f"cannot save {path}: {error.strerror}") from None
