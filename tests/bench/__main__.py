"""The benchmarks: `make bench`, or `make bench ARGS=scale` for some of them."""

import argparse
import asyncio
import importlib
import os
import platform
import re
import sys
import tempfile
from pathlib import Path

import pytest

from tests.bench.report import print_table, verdict

PARTS = ("reads", "scale", "cost", "pauses", "limits", "mains", "bacnet", "polled", "page")


def _machine():
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    processor = model[1] if model else platform.machine()
    return f"{os.cpu_count()} cores of {processor}, Python {platform.python_version()}"


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.bench", description=__doc__)
    parser.add_argument("parts", nargs="*", metavar="PART", help=", ".join(PARTS))
    parts = parser.parse_args().parts or PARTS
    if not set(parts) <= set(PARTS):
        parser.error(f"the parts are {', '.join(PARTS)}")
    print(f"{_machine()}; load average {os.getloadavg()[0]:.2f}\n")
    verdicts = []
    for name in parts:
        part = importlib.import_module(f"tests.bench.{name}")
        print(f"{part.__doc__}\n", flush=True)
        with tempfile.TemporaryDirectory(prefix="translator-bench-") as folder:
            try:
                verdicts += part.report(asyncio.run(part.measure(Path(folder))))
            except AssertionError as error:  # such as a client that gave up waiting
                print(f"{name} broke off: {error}\n", flush=True)
                verdicts.append(verdict(f"{name}: times that it broke off", 1, at_most=0))
    print_table([at._asdict() | {"met": "yes" if at.met else "NO"} for at in verdicts])
    return 0 if all(at.met for at in verdicts) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except pytest.skip.Exception as missing:
        sys.exit(missing.msg)
