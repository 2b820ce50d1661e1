"""Where the service keeps its files, and how to write one that holds secrets."""

import contextlib
import grp
import os
import stat
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

SERVICE_SITE = Path("/etc/translator/site.yaml")
SERVICE_STATE = Path("/var/lib/translator")
SERVICE_GROUP = "translator"


class Access(NamedTuple):
    """A file's mode and owner. -1 leaves the owner or group as the system chooses."""

    mode: int = 0o600
    uid: int = -1
    gid: int = -1


PRIVATE = Access()


def access_of(path: Path) -> Access:
    """What this file has now."""
    status = path.stat()
    return Access(stat.S_IMODE(status.st_mode), status.st_uid, status.st_gid)


def site_access(folder: Path) -> Access:
    """The owner and mode to give a file.

    For a new file of a site: private, but readable by the service if the folder is its own.
    """
    with contextlib.suppress(KeyError):
        if (gid := folder.stat().st_gid) == grp.getgrnam(SERVICE_GROUP).gr_gid:
            return Access(0o640, gid=gid)
    return PRIVATE


@contextlib.contextmanager
def draft(folder: Path, data: bytes, access: Access = PRIVATE) -> Iterator[Path]:
    """A new file in the folder, whole and on the disk. It is removed unless it gets renamed."""
    descriptor, name = tempfile.mkstemp(dir=folder, prefix=".draft-")
    try:
        with open(descriptor, "wb") as file:
            file.write(data)
            file.flush()
            os.fchown(descriptor, access.uid, access.gid)
            os.fchmod(descriptor, access.mode)
            os.fsync(descriptor)
        yield Path(name)
    finally:
        Path(name).unlink(missing_ok=True)


def put_in_place(written: Path, path: Path) -> None:
    """Rename a draft, so that it outlasts a power cut. A link at `path` is not followed."""
    written.replace(path)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)
    finally:
        os.close(folder)


def write(path: Path, data: bytes, access: Access = PRIVATE) -> None:
    """Replace the file in one step."""
    with draft(path.parent, data, access) as written:
        put_in_place(written, path)
