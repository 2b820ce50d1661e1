"""Starts or reloads the systemd service, if this site is the one that it runs."""

import os
import subprocess
from pathlib import Path

from translator.appliance.files import SERVICE_SITE

UNIT = "translator.service"
MAX_WAIT_S = 180


def is_service_site(path: Path) -> bool:
    """Whether this is the file that the unit names."""
    return os.path.realpath(path) == os.path.realpath(SERVICE_SITE)


def can_start(path: Path) -> bool:
    """Whether we may have systemd run this site."""
    has_systemd = os.path.isdir("/run/systemd/system") and os.geteuid() == 0
    return is_service_site(path) and has_systemd and _systemctl("cat")


def start() -> bool:
    """Enable the service, and start or reload it. Returns once it is ready, or has failed."""
    return _systemctl("enable") and _systemctl("reload-or-restart")


def _systemctl(verb: str) -> bool:
    try:
        done = subprocess.run(["systemctl", verb, UNIT], capture_output=True, timeout=MAX_WAIT_S)
    except (OSError, subprocess.TimeoutExpired):
        return False
    return done.returncode == 0
