"""The longer run: python -m tests.faults.wire [SUBJECT ...] [--seeds N]"""

import argparse
import logging
import sys
from collections import Counter

from tests.faults.wire.trial import SUBJECTS, run_liar, run_trial
from tests.support.virtual_time import run_virtual

STORMS = 10


def run_subject(name, seeds, trial):
    """Prints its figures, and gives the number of violations."""
    counts, recoveries, violations = Counter(), [], 0
    for seed in seeds:
        outcome = run_virtual(trial(name, seed, STORMS))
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
    asked = parser.parse_args()
    if unknown := set(asked.subjects) - SUBJECTS.keys():
        parser.error(f"no such subject: {', '.join(unknown)}")
    logging.getLogger().addHandler(logging.NullHandler())
    seeds = range(asked.first, asked.first + asked.seeds)
    trial = run_liar if asked.lying else run_trial
    return bool(sum(run_subject(name, seeds, trial) for name in asked.subjects or SUBJECTS))


sys.exit(main())
