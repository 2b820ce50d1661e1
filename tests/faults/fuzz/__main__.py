"""Fuzz one target with atheris: python -m tests.faults.fuzz TARGET [--seconds N]"""

import argparse
import os
import random
import sys
from functools import partial
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["translator"]):
    from tests.faults.fuzz.catalog import TARGETS, try_input
    from tests.faults.fuzz.target import mutate


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target", choices=TARGETS)
    parser.add_argument("--seconds", type=int, default=120)
    parser.add_argument("--out", type=Path, default=Path("build/fuzz"), help="corpus and findings")
    asked = parser.parse_args()
    target, corpus = TARGETS[asked.target], asked.out / asked.target
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(target.seeds):
        (corpus / f"seed-{number}").write_bytes(seed)

    def mutator(data, longest, seed):
        chance = random.Random(seed)
        if chance.random() < 0.5:
            return atheris.Mutate(data, longest)
        return mutate(data, target.seeds, chance)[:longest]

    options = [
        f"-max_total_time={asked.seconds}",
        f"-max_len={target.longest}",
        f"-artifact_prefix={asked.out}{os.sep}finding-{asked.target}-",
        "-timeout=10",
    ]
    run = partial(try_input, asked.target)
    atheris.Setup([sys.argv[0], str(corpus), *options], run, custom_mutator=mutator)
    atheris.Fuzz()


main()
