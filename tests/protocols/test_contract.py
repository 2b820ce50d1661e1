"""Each scenario of the contract suite, against each protocol.

A protocol's subjects are the `SUBJECTS` in the `contract.py` of its folder here.
"""

import importlib
from pathlib import Path

import pytest

from translator.testing import contract

SUBJECTS = {
    name: subject
    for path in sorted(Path(__file__).parent.glob("*/contract.py"))
    for name, subject in importlib.import_module(
        f"tests.protocols.{path.parent.name}.contract"
    ).SUBJECTS.items()
}


@pytest.mark.parametrize("scenario", contract.SCENARIOS)
@pytest.mark.parametrize("name", SUBJECTS)
def test_contract(name, scenario):
    contract.run(scenario, SUBJECTS[name])
