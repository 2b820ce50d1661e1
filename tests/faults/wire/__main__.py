"""The longer run: python -m tests.faults.wire [SUBJECT ...] [--seeds N]"""

import argparse
import logging
import multiprocessing
import sys
from collections import Counter
from functools import partial

from tests.faults.wire.trial import SUBJECTS, run_liar, run_trial
from tests.support.virtual_time import run_virtual

STORMS = 10


def run_seed(trial, name, seed):
    logging.getLogger().addHandler(logging.NullHandler())
    return run_virtual(trial(name, seed, STORMS))


def run_subject(name, seeds, trial, pool):
    """Prints its figures, and gives the number of violations."""
    counts, recoveries, violations = Counter(), [], 0
    for seed, outcome in zip(seeds, pool.imap(partial(run_seed, trial, name), seeds), strict=True):
        counts += outcome.counts
        recoveries += outcome.recoveries
        violations += len(outcome.violations)
        for (kind, _), text in list(outcome.violations.items())[:3]:
            print(f"{name}, seed {seed}: {kind} {text}", flush=True)
    values, alarms, cleared, writes, accepted = (
        counts.pop(what, 0) for what in ("values", "alarms", "cleared", "writes", "accepted")
    )
    print(
        f"{name}: {violations} violations in {len(recoveries)} storms, {counts.total()} faults, "
        f"{values} values, {alarms} alarm states ({cleared} cleared), "
        f"{writes} writes ({accepted} accepted); "
        f"slowest recovery {max(recoveries):.1f} s",
        flush=True,
    )
    return violations


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("subjects", nargs="*", help=f"of {', '.join(SUBJECTS)}; default: all")
    parser.add_argument("--seeds", type=int, default=30, help=f"each is {STORMS} storms")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--lying", action="store_true", help="nonsense in sound frames instead")
    parser.add_argument("--jobs", type=int, help="processes; default: one for each core")
    asked = parser.parse_args()
    if unknown := set(asked.subjects) - SUBJECTS.keys():
        parser.error(f"no such subject: {', '.join(unknown)}")
    seeds = range(asked.first, asked.first + asked.seeds)
    trial = run_liar if asked.lying else run_trial
    with multiprocessing.get_context("fork").Pool(asked.jobs) as pool:
        return bool(sum(run_subject(n, seeds, trial, pool) for n in asked.subjects or SUBJECTS))


sys.exit(main())
