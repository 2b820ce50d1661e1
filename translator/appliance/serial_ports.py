"""Lists this machine's serial ports by names that outlast a reboot. It opens none of them."""

import os
import re
from pathlib import Path
from typing import NamedTuple

_NOT_ADAPTERS = re.compile(r"tty(S|AMA|mxc)\d+")
_ADAPTERS = re.compile(r"tty(USB|ACM)\d+")


class SerialPort(NamedTuple):
    """One port."""

    path: Path
    """The name to put in a site file."""
    note: str


def serial_ports(root: Path = Path("/")) -> list[SerialPort]:
    """This machine's serial ports. `root` is the folder that has dev and sys."""
    dev, ttys = root / "dev", root / "sys/class/tty"
    own, by_id, by_path = (
        {os.path.realpath(link): link for link in sorted((dev / folder).glob("*"), reverse=True)}
        for folder in ("translator", "serial/by-id", "serial/by-path")
    )
    devices = {*own, *by_id, *by_path}
    for path in dev.glob("tty*"):
        is_built_in = _NOT_ADAPTERS.fullmatch(path.name) and _read(ttys / path.name / "type") != "0"
        if is_built_in or _ADAPTERS.fullmatch(path.name):
            devices.add(os.path.realpath(path))
    consoles = _read(ttys / "console/active").split()
    ports = []
    for device in filter(os.path.exists, devices):
        name = os.path.basename(device)
        # Adapters of one make with no serial number all get the same name in by-id.
        has_number = _has_serial_number(ttys / name / "device")
        if device in own or (device in by_id and has_number):
            ports.append(SerialPort(own.get(device) or by_id[device], name))
        elif device in by_path:
            ports.append(SerialPort(by_path[device], f"{name}; keep it in this socket"))
        elif _NOT_ADAPTERS.fullmatch(name):
            note = "this machine's console" if name in consoles else "built in"
            ports.append(SerialPort(Path(device), note))
        else:
            ports.append(SerialPort(by_id.get(device, Path(device)), "its name may change"))
    return sorted(ports)


def _has_serial_number(device: Path) -> bool:
    usb = next((at for at in device.resolve().parents if (at / "idVendor").exists()), None)
    return usb is None or bool(_read(usb / "serial"))


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:
        return ""
