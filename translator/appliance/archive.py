"""The backup file: a gzipped tar archive, so that it can be opened without this program.

backup.json     format version, release, time, the site file's path, and each member's SHA-256
site/PATH       the files in the site file's folder that the site uses
outside/PATH    those elsewhere, by their full paths
state/NAME      the state files
"""

import gzip
import hashlib
import io
import json
import re
import tarfile
import zlib
from dataclasses import dataclass
from pathlib import Path

from translator import __version__
from translator.config.text_file import Unreadable, read_bytes

FORMAT_VERSION = 1
MANIFEST = "backup.json"
MAX_BYTES = 256 << 20
"""Unpacked."""
MAX_MEMBERS = 40_000
PARTS = ("site", "outside", "state")


class BackupError(Exception):
    """A backup cannot be made, read or restored. The message says why."""


@dataclass(frozen=True, kw_only=True)
class Backup:
    """What a backup holds. Files are keyed by their paths within their part."""

    site_file: Path
    """Where it was."""
    made: int
    """In seconds since 1970."""
    site: dict[str, bytes]
    outside: dict[str, bytes]
    state: dict[str, bytes]


def pack(backup: Backup) -> bytes:
    """The file's bytes. Raises BackupError if `unpack` would refuse their size."""
    members = {
        f"{part}/{name}": data for part in PARTS for name, data in getattr(backup, part).items()
    }
    manifest = {
        "version": FORMAT_VERSION,
        "release": __version__,
        "made": backup.made,
        "site_file": str(backup.site_file),
        "sha256": _digests(members),
    }
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, data in {MANIFEST: json.dumps(manifest, indent=1).encode(), **members}.items():
            member = tarfile.TarInfo(name)
            member.size, member.mode, member.mtime = len(data), 0o600, backup.made
            archive.addfile(member, io.BytesIO(data))
    if packed.tell() > MAX_BYTES or len(members) >= MAX_MEMBERS:
        raise BackupError(f"a backup holds at most {MAX_MEMBERS} files and {MAX_BYTES >> 20} MiB")
    return gzip.compress(packed.getvalue())


def unpack(path: Path) -> Backup:
    """Read and check a backup, in memory. Raises BackupError."""
    try:
        members = _members(read_bytes(path, MAX_BYTES))
        manifest = json.loads(members.pop(MANIFEST))
        if manifest["version"] > FORMAT_VERSION:
            raise BackupError(f"{path} was made by a later release of Translator: upgrade first")
        parts: dict[str, dict[str, bytes]] = {part: {} for part in PARTS}
        for name, data in members.items():
            part, _, rest = name.partition("/")
            parts[part][_checked(rest, is_state=part == "state")] = data
        site_file = Path("/", _checked(manifest["site_file"].removeprefix("/")))
        if manifest["sha256"] != _digests(members) or site_file.name not in parts["site"]:
            raise ValueError
        if not 0 <= (made := int(manifest["made"])) < 1 << 36:
            raise ValueError
        return Backup(site_file=site_file, made=made, **parts)
    except Unreadable as error:
        raise BackupError(f"cannot read {path}: {error}") from None
    except (
        *(OSError, EOFError, zlib.error, tarfile.TarError, RecursionError, OverflowError),
        *(KeyError, TypeError, ValueError, AttributeError),
    ):
        raise BackupError(f"{path} is damaged, or is no Translator backup") from None


def _members(packed: bytes) -> dict[str, bytes]:
    with gzip.open(io.BytesIO(packed)) as file:
        plain = file.read(MAX_BYTES + 1)
    if len(plain) > MAX_BYTES:
        raise ValueError
    members: dict[str, bytes] = {}
    with tarfile.open(fileobj=io.BytesIO(plain), mode="r:") as archive:
        for member in archive:
            content = archive.extractfile(member) if member.type == tarfile.REGTYPE else None
            if not content or member.issparse() or len(members) == MAX_MEMBERS:
                raise ValueError
            members[member.name] = content.read()
    return members


def _checked(name: str, *, is_state: bool = False) -> str:
    """A relative path that cannot lead out of its folder. Raises ValueError."""
    if "\0" in name or {"", ".", ".."} & set(name.split("/")):
        raise ValueError
    if is_state and not re.fullmatch(r"[^/]+\.json", name):
        raise ValueError
    return name


def _digests(members: dict[str, bytes]) -> dict[str, str]:
    return {name: hashlib.sha256(data).hexdigest() for name, data in members.items()}
