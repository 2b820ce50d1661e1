"""What a running program has used, as Linux counts it."""

import os
import re
from pathlib import Path


class Process:
    def __init__(self, running):
        self._folder = Path("/proc", str(running.process.pid))

    def cpu(self):
        """Seconds, in user and kernel mode."""
        fields = (self._folder / "stat").read_text().rpartition(")")[2].split()
        return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")

    def loop_cpu(self):
        """Seconds of the main thread, to the nanosecond: clock ticks are too coarse for a tenth."""
        return int((self._folder / "schedstat").read_text().split()[0]) / 1e9

    def megabytes(self, *, peak=False):
        """Resident."""
        key = "VmHWM" if peak else "VmRSS"
        status = (self._folder / "status").read_text()
        return int(re.search(rf"{key}:\s+(\d+)", status)[1]) * 1024 / 1e6
