"""The longer run with clients: python -m tests.faults.clients [--seeds N]"""

import argparse
import logging
import sys
from collections import Counter

from tests.faults.clients.trial import MISHAPS, run_trial
from tests.support.virtual_time import run_virtual

MISHAPS_PER_SEED = 30


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=30)
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    asked = parser.parse_args()
    logging.getLogger().addHandler(logging.NullHandler())
    kinds, counts = Counter(), Counter()
    for seed in range(asked.first, asked.first + asked.seeds):
        violations, counted = run_virtual(run_trial(seed, MISHAPS_PER_SEED))
        counts += counted
        for (kind, client), times in violations.items():
            kinds[kind] += times
            print(f"clients, seed {seed}: {kind}, client {client}, {times} times", flush=True)
    print(
        f"clients: {kinds['unasked']} unasked commands and {kinds['not done']} acknowledged but "
        f"not done, in {counts['presses']} presses ({counts['acknowledged']} acknowledged) and "
        f"{sum(counts[each] for each in set(MISHAPS))} mishaps ({counts['kill']} kills)"
    )
    return bool(kinds)


sys.exit(main())
