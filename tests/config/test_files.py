"""Files as people save them, and files made to be too much."""

import contextlib
import os

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from translator.config.problems import ConfigError

SITE = """version: 1
snmp:
  location: Küche \u2013 Süd
  communities: [{name: public, from: 192.0.2.0/24}]
devices:
  dev: {id: 1, mapping: m.yaml, link: /dev/ttyS0, poll: 1s, writable: [limit]}
"""
MAPPING = """version: 1
protocol: toy
points:
  outlet.<n>.state:
    for: {n: 1..4}
    snmp: {oid: private.3.<n>, type: Integer32, values: {on: 1, off: 2}}
    modbus: [{coil: 0, step: 1}, {register: 2, type: int32, order: CDAB, scale: 2, step: 2}]
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_encodings_and_line_endings(files, encoding, ending):
    files.write("m.yaml", MAPPING.replace("\n", ending).encode(encoding))
    site = files.load(SITE.replace("\n", ending).encode(encoding))
    assert site.snmp.location == "Küche \u2013 Süd"
    assert len(site.devices["dev"].mapping.points) == 4
    assert files.warnings == []


@pytest.mark.parametrize("name", ["Кухня".encode("cp1251"), "Küche".encode() + b" S\xfcd"])
def test_another_code_page_is_not_misread_in_silence(files, name):
    files.load(b"version: 1\nsnmp:\n  location: " + name)
    assert [(each.line, "save it as UTF-8" in each.message) for each in files.warnings] == [
        (3, True)
    ]


@pytest.mark.parametrize(
    ("text", "error"),
    [
        (f"```yaml\n{SITE}```", "site.yaml:1: error: a Markdown fence"),
        (SITE.replace("version: ", "version:\xa0"), "site.yaml:1: error: a no-break space"),
    ],
)
def test_text_pasted_from_a_page(files, text, error):
    assert files.errors(text)[0].startswith(error)


def test_an_alias_bomb(files):
    levels = "".join(f"k{n}: &k{n} [{f'*k{n - 1}, ' * 9}]\n" for n in range(1, 15))
    assert "limit of 500000 values" in files.errors(f"version: 1\nk0: &k0 x\n{levels}")[0]


def test_deep_nesting(files):
    assert "limit of 20" in files.errors("version: 1\na: " + "[" * 30 + "]" * 30)[0]


def test_an_oversized_file(files):
    assert "limit of 4096 KiB" in files.errors("version: 1\n" + "#" * (4 << 20))[0]


def test_a_pipe_is_not_waited_for(files):
    os.mkfifo(files.folder / "pipe")
    assert "not a regular file" in files.errors("version: 1\nstate_dir: !file pipe")[0]


PIECES = st.sampled_from([*"{}[]:,-&*!|>'\"#\n\t\0 0é.<", "null", "<<: ", "!env ", "1e999", ""])


@settings(max_examples=400, suppress_health_check=list(HealthCheck))
@given(st.booleans(), st.lists(st.tuples(st.floats(0, 1), st.integers(0, 12), PIECES), max_size=3))
def test_no_damage_gives_a_traceback(files, in_site, edits):
    text = SITE if in_site else MAPPING
    for position, length, piece in edits:
        start = int(position * len(text))
        text = text[:start] + piece + text[start + length :]
    files.write("m.yaml", MAPPING if in_site else text)
    outcome = None
    with contextlib.suppress(ConfigError):
        outcome = files.load(text if in_site else SITE)
    assert outcome is not None or edits
