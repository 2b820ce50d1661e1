"""The project keeps to the words of docs/glossary.md."""

import re

import pytest

from tests.support.examples import PAGES
from tests.support.programs import REPOSITORY

FILES = [
    *PAGES,
    *(
        path
        for folder in ("translator", "tests", "mappings", "deploy")
        for path in (REPOSITORY / folder).rglob("*")
        if path.suffix in (".py", ".yaml", ".js", ".c") and "released" not in path.parts[-4:-1]
    ),
]


def lines_with(pattern, files):
    return [
        f"{path.relative_to(REPOSITORY)}: {line.strip()}"
        for path in files
        for line in re.findall(rf"^.*{pattern}.*$", path.read_text(errors="replace"), re.M)
    ]


def test_a_limit_is_called_max():
    found = lines_with(r"(?<![A-Z])(?:MOST|L(?:ONG|ARG)EST)_", FILES)
    assert [line for line in found if not re.search(r"\.py: \w+[\w, ]* = MAX_", line)] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manual_calls_the_product_the_gateway(page):
    assert lines_with(r"\b(?:[Tt]he|[Aa]n|[Aa]nother) (?:agent|appliance)\b", [page]) == []
