"""The `environment` file beside a site file, from which systemd takes the values for `!env`."""

import contextlib
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from translator.config.text_file import Unreadable, read_bytes

FILE_NAME = "environment"
MAX_FILE_BYTES = 1 << 20

_ASSIGNMENT = re.compile(
    r"""^[ \t]*(?:[#;].*|([A-Za-z_]\w*)[ \t]*=[ \t]*
        (?:'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|((?:[^\\\n]|\\[\s\S])*)))""",
    re.MULTILINE | re.VERBOSE,
)


def parse(data: bytes) -> dict[str, str]:
    """The variables, with systemd's rules for quotes and backslashes."""
    variables = {}
    for match in _ASSIGNMENT.finditer(os.fsdecode(data).replace("\0", "")):
        name, single, double, plain = match.groups()
        if single is not None:
            variables[name] = single
        elif double is not None:
            variables[name] = re.sub(r'\\(?:\n|(["\\`$]))', r"\1", double)
        elif name:
            variables[name] = re.sub(r"\\(?:\n|(.))", r"\1", plain.rstrip())
    return variables


def assignment(name: str, value: str) -> bytes:
    """The line that gives a variable this value."""
    escaped = re.sub(r'["\\`$]', r"\\\g<0>", value)
    return os.fsencode(f'{name}="{escaped}"\n')


def read(path: Path) -> bytes:
    """An environment file's bytes.

    Empty if there is no such file. Raises Unreadable, with the file's name.
    """
    try:
        return read_bytes(path, MAX_FILE_BYTES) if os.path.lexists(path) else b""
    except Unreadable as error:
        raise Unreadable(f"cannot read {path}: {error}") from None


@contextlib.contextmanager
def applied(variables: Mapping[str, str]) -> Iterator[None]:
    """These variables are set meanwhile."""
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
