"""Every fuzz target by name."""

import logging

from tests.faults.fuzz import bacnet, clients, devices, files, rtu

TARGETS = devices.TARGETS | clients.TARGETS | files.TARGETS | rtu.TARGETS | bacnet.TARGETS


class _Errors(logging.Handler):
    def __init__(self):
        super().__init__(logging.ERROR)
        self.lines = []

    def emit(self, record):
        self.lines.append(self.format(record))


def try_input(name, data):
    """An exception that the product caught and logged is a finding too."""
    errors = _Errors()
    logging.getLogger().addHandler(errors)
    try:
        TARGETS[name].run(data)
    finally:
        logging.getLogger().removeHandler(errors)
    assert not errors.lines, "\n".join(errors.lines)
