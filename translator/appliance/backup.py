"""Gathers all that a site needs: each file that reading it opens, its secrets and its state."""

import contextlib
import os
import time
from collections.abc import Iterator
from pathlib import Path

import yaml

from translator.agent import alarm_file, hold_file
from translator.appliance import environment
from translator.appliance.archive import MAX_BYTES, Backup, BackupError
from translator.config.shipped import plugin_mappings, shipped_mappings
from translator.config.site import load_site
from translator.config.text_file import Unreadable, decode_text, files_read, read_bytes
from translator.protocols.registry import PROTOCOLS
from translator.storage import MAX_FILE_BYTES

OF_THE_MOMENT = frozenset({f"{alarm_file.STATE_FILE}.json", f"{hold_file.STATE_FILE}.json"})
"""State that is false by the time of a restore."""


def gather(site_file: Path) -> Backup:
    """Collect what goes into a site's backup.

    Raises ConfigError for a faulty site, and BackupError.
    """
    site_file = Path(os.path.abspath(site_file))
    folder = site_file.parent
    try:
        variables_text = environment.read(folder / environment.FILE_NAME)
    except Unreadable as error:
        raise BackupError(str(error)) from None
    variables = environment.parse(variables_text)
    with environment.applied(variables), files_read() as paths:
        site, _ = load_site(site_file, PROTOCOLS)
    if tls := site.http.tls:
        paths |= {folder / tls.certificate, folder / tls.key}
    paths -= {*shipped_mappings().values(), *plugin_mappings(PROTOCOLS).values()}
    inside, outside = {}, {}
    for path in sorted(paths):
        data, full = _read(path, MAX_BYTES), Path(os.path.abspath(path))
        if full.is_relative_to(folder):
            inside[str(full.relative_to(folder))] = data
        else:
            outside[str(full).lstrip("/")] = data
        for name in _variables_in(data):
            if name not in variables and name in os.environ:
                variables[name] = os.environ[name]
                variables_text += b"\n" + environment.assignment(name, variables[name])
    if variables_text:
        inside[environment.FILE_NAME] = variables_text
    state = {
        path.name: _read(path, MAX_FILE_BYTES)
        for path in state_files(site.state_dir)
        if path.name not in OF_THE_MOMENT
    }
    return Backup(
        site_file=site_file, made=int(time.time()), site=inside, outside=outside, state=state
    )


def state_files(folder: Path) -> list[Path]:
    """The state files in a folder. Raises BackupError."""
    try:
        paths = sorted(folder.iterdir())
    except FileNotFoundError:
        return []
    except OSError as error:
        raise BackupError(f"cannot read {folder}: {error.strerror}; try sudo") from None
    return [path for path in paths if path.suffix == ".json" and not path.is_symlink()]


def _read(path: Path, largest: int) -> bytes:
    try:
        return read_bytes(path, largest)
    except Unreadable as error:
        raise BackupError(f"cannot read {path}: {error}") from None


def _variables_in(data: bytes) -> Iterator[str]:
    with contextlib.suppress(Unreadable, yaml.YAMLError):
        if "!env" in (text := decode_text(data).text):
            for event in yaml.parse(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader)):
                if isinstance(event, yaml.ScalarEvent) and event.tag == "!env":
                    yield event.value
