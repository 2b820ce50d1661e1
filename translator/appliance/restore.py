"""Puts a backup in place, once it is known to give a sound site.

The old box went on working after the backup was made, so its state cannot simply be copied.
The SNMPv3 boot count is moved past any that it can have reached, or managers would refuse the new
box. The held actions are marked as unknown, or a value that a PLC began to hold after the backup
would be taken for a new command. Alarms are read afresh from the devices.
"""

import contextlib
import json
import os
import re
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path

from translator.agent import hold_file
from translator.agent.local_socket import live_sockets
from translator.appliance import environment, files
from translator.appliance.archive import Backup, BackupError
from translator.appliance.backup import OF_THE_MOMENT, state_files
from translator.appliance.service import is_service_site
from translator.appliance.site_text import with_state_dir
from translator.config.problems import ConfigError
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS
from translator.snmp import engine_id

ENGINE_FILE = f"{engine_id.STATE_FILE}.json"
OUTSIDE = "outside"


@dataclass(frozen=True, kw_only=True)
class Restore:
    """A restore that has been checked."""

    site_file: Path
    state_dir: Path
    site: dict[Path, bytes]
    state: dict[Path, bytes]
    replaced: list[Path]
    to_copy: dict[Path, Path]
    """Files that belong outside the target: where each is put, and where it belongs."""

    def carry_out(self) -> Path | None:
        """Gives the folder that keeps what was replaced, if anything was. Raises OSError."""
        folder = self.site_file.parent
        folder.mkdir(mode=0o750, parents=True, exist_ok=True)
        self.state_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        shared = files.site_access(folder)
        owner = files.access_of(self.state_dir) if os.geteuid() == 0 else files.PRIVATE
        kept = self._keep_replaced() if self.replaced else None
        with contextlib.ExitStack() as stack:
            # All is on the disk before anything is replaced. The site file goes last.
            drafts = {}
            for path, data in sorted((self.state | self.site).items(), key=self._is_last):
                if path in self.state:
                    access = owner._replace(mode=0o600)
                else:
                    access = files.PRIVATE if path == folder / environment.FILE_NAME else shared
                    _make_folders(path.parent, shared)
                drafts[path] = stack.enter_context(files.draft(path.parent, data, access))
            for path in set(self.replaced) - drafts.keys():
                path.unlink()
            for path, written in drafts.items():
                files.put_in_place(written, path)
        return kept

    def _is_last(self, item: tuple[Path, bytes]) -> bool:
        return item[0] == self.site_file

    def _keep_replaced(self) -> Path:
        folder = self.site_file.parent
        kept = Path(tempfile.mkdtemp(dir=folder, prefix=time.strftime("replaced-%Y%m%d-")))
        for path in self.replaced:
            is_site = path in self.site
            copy = kept / ("site" / path.relative_to(folder) if is_site else f"state/{path.name}")
            copy.parent.mkdir(parents=True, exist_ok=True)
            files.write(copy, path.read_bytes())
        return kept


def prepare(backup: Backup, folder: Path, state_dir: Path | None, *, force: bool) -> Restore:
    """Check all that can be checked. Raises BackupError, ConfigError or OSError."""
    folder = Path(os.path.abspath(folder))
    is_service = is_service_site(folder / files.SERVICE_SITE.name)
    site_file = folder / (files.SERVICE_SITE.name if is_service else backup.site_file.name)
    named = Path(os.path.normpath(folder / _check_site(backup, folder)))
    site = {folder / name: data for name, data in backup.site.items()}
    site[site_file] = site.pop(folder / backup.site_file.name)
    if state_dir := state_dir or (files.SERVICE_STATE if is_service else None):
        state_dir = Path(os.path.abspath(state_dir))
        if state_dir != named:
            site[site_file] = with_state_dir(site[site_file], str(state_dir))
    elif _is_inside(named, folder):
        state_dir = named
    else:
        raise BackupError(
            f"this site keeps its state in {named}, which is not in {folder}: "
            "give --state-dir with that folder or another"
        )
    if live_sockets(state_dir):
        raise BackupError(f"a gateway runs on {state_dir}: stop it first")

    to_copy = {}
    for name, data in backup.outside.items():
        if _content(belongs := Path("/", name)) != data:
            site[folder / OUTSIDE / name], to_copy[folder / OUTSIDE / name] = data, belongs
    for path in site:
        if not _is_inside(path.parent, folder):
            raise BackupError(f"{path.parent} is a link that leads out of {folder}: remove it")
    state = {state_dir / name: data for name, data in _state_for(backup, state_dir).items()}
    for path in (*site, *state):
        if path.is_dir() or any(parent.is_file() for parent in path.parents):
            raise BackupError(f"cannot write {path}: a file or folder is in the way")
    replaced = [path for path in site if path.exists()] + state_files(state_dir)
    if replaced and not force:
        raise BackupError(f"{replaced[0]} is there already: give --force to replace the site")
    return Restore(
        site_file=site_file,
        state_dir=state_dir,
        site=site,
        state=state,
        replaced=replaced,
        to_copy=to_copy,
    )


def _check_site(backup: Backup, folder: Path) -> Path:
    """Load a private copy of the site, with this release. Gives its `state_dir` as written."""
    former = backup.site_file.parent
    originals = {former / name: data for name, data in backup.site.items()}
    originals |= {Path("/", name): data for name, data in backup.outside.items()}
    # A full path that names one of these files, or a folder of them, must lead to the copy.
    names = {str(at) for path in originals for at in (path, *path.parents[:-1])}
    full_path = re.compile(rb"(?<![\w./-])/[^\s,\]}'\"]+")
    with tempfile.TemporaryDirectory(dir=folder if folder.is_dir() else None) as root:

        def to_copy(match: re.Match[bytes]) -> bytes:
            is_copied = os.path.normpath(os.fsdecode(match[0])) in names
            return os.fsencode(root) + match[0] if is_copied else match[0]

        for path, data in originals.items():
            copy = Path(f"{root}{path}")
            copy.parent.mkdir(parents=True, exist_ok=True)
            copy.write_bytes(full_path.sub(to_copy, data))
        copy = Path(f"{root}{backup.site_file}")
        try:
            with environment.applied(
                environment.parse(backup.site.get(environment.FILE_NAME, b""))
            ):
                state_dir = load_site(copy, PROTOCOLS)[0].state_dir
        except ConfigError as error:
            raise ConfigError(
                [replace(each, file=each.file.removeprefix(root)) for each in error.problems]
            ) from None
    if state_dir.is_relative_to(copy.parent):
        return state_dir.relative_to(copy.parent)
    return Path(str(state_dir).removeprefix(root))


def _state_for(backup: Backup, state_dir: Path) -> dict[str, bytes]:
    state = {name: data for name, data in backup.state.items() if name not in OF_THE_MOMENT}
    state[f"{hold_file.STATE_FILE}.json"] = _as_json(hold_file.AFTER_RESTORE)
    if ENGINE_FILE in state:
        try:
            engine = json.loads(state[ENGINE_FILE])
            boots = [int(engine["boots"])]
        except (ValueError, KeyError, TypeError, OverflowError, RecursionError):
            return state  # the gateway reports it, as it did on the old box
        with contextlib.suppress(ValueError, KeyError, TypeError):
            here = json.loads(_content(state_dir / ENGINE_FILE) or b"")
            if here["engine_id"] == engine["engine_id"]:
                boots.append(int(here["boots"]))
        engine["boots"] = engine_id.boots_after_restore(max(boots))
        state[ENGINE_FILE] = _as_json(engine)
    return state


def _as_json(content: object) -> bytes:
    return json.dumps(content, indent=1).encode() + b"\n"


def _content(path: Path) -> bytes | None:
    try:
        return path.read_bytes() if path.is_file() else None
    except OSError:
        return None


def _is_inside(path: Path, folder: Path) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(folder))


def _make_folders(folder: Path, access: files.Access) -> None:
    for each in reversed((folder, *folder.parents)):
        if not each.exists():
            each.mkdir()
            os.chown(each, access.uid, access.gid)
            each.chmod(0o700 if access == files.PRIVATE else 0o2750)
