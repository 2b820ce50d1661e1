"""The fuzz targets on their seeds and on seeded mutations, which needs no atheris."""

import random

import pytest

from tests.faults.fuzz import clients, files
from tests.faults.fuzz.catalog import TARGETS, try_input
from tests.faults.fuzz.target import mutate
from translator.config.mapping import load_mapping
from translator.config.site import load_site
from translator.protocols.registry import PROTOCOLS


@pytest.fixture(autouse=True)
def close_servers():
    yield
    clients.close()


@pytest.mark.parametrize("name", TARGETS)
def test_mutated_seeds_find_nothing(name):
    target, chance = TARGETS[name], random.Random(name)
    seeds = target.seeds
    mutated = [mutate(chance.choice(seeds), seeds, chance) for _ in range(target.quick_runs)]
    for data in [*seeds, *mutated]:
        try_input(name, data[: target.longest])


@pytest.mark.parametrize(("name", "load"), [("site", load_site), ("mapping", load_mapping)])
def test_the_seed_files_are_sound(name, load):
    for seed in TARGETS[name].seeds:
        with files.confined(seed) as path:
            assert load(path, PROTOCOLS)[0]
