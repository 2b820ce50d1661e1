"""docs/python-api.md names only what exists, and all that was released."""

import dataclasses
import importlib
import inspect
import json
import re

import pytest

from tests.support.examples import DOCS, blocks
from tests.support.programs import REPOSITORY

SECTIONS = re.findall(
    r"^### (\S+)\n(.*?)(?=^#|\Z)", (DOCS / "python-api.md").read_text(), re.M | re.S
)
LISTED = {
    module: re.findall(r"`([\w.]+)`", " ".join(re.findall(r"^\|(.*?)\|", text, re.M)))
    for module, text in SECTIONS
}


def has(owner, name):
    fields = dataclasses.fields(owner) if dataclasses.is_dataclass(owner) else ()
    return hasattr(owner, name) or name in {field.name for field in fields}


@pytest.mark.parametrize("path", LISTED)
def test_each_listed_name_exists(path):
    module = importlib.import_module(path)
    assert LISTED[path]
    for name in LISTED[path]:
        owner, _, member = name.rpartition(".")
        assert has(getattr(module, owner) if owner else module, member), name


@pytest.mark.parametrize("path", LISTED)
def test_each_method_that_a_protocol_must_supply_is_listed(path):
    module = importlib.import_module(path)
    for name in filter(lambda name: name.endswith(("Client", "Driver")), LISTED[path]):
        for method in getattr(module, name).__abstractmethods__:
            assert any(f".{method}" in each for names in LISTED.values() for each in names), method


def test_each_released_class_and_function_is_listed():
    listed = {name for names in LISTED.values() for name in names}
    surface = json.loads((REPOSITORY / "tests/released/c52ceb7/surface.json").read_text())
    missing = set()
    for full_name in surface["python"]:
        path, _, name = f"translator.{full_name}".rpartition(".")
        if path in LISTED and name.isidentifier():
            thing = getattr(importlib.import_module(path), name)
            if (inspect.isclass(thing) or inspect.isfunction(thing)) and name not in listed:
                missing.add(full_name)
    assert missing == set()


def test_the_guide_uses_only_listed_names():
    code = "".join(blocks("add-a-protocol.md", "python"))
    imports = re.findall(r"^from (translator\S+) import (.*)$", code, re.M)
    assert imports
    for path, names in imports:
        for name in names.split(", "):
            assert name in LISTED.get(path, ()) or f"{path}.{name}" in LISTED
