"""A simulated Link Manager and its sensors."""

from translator.protocols.linkmanager.simulator.hub import (
    MAC,
    VERSION,
    LinkManagerSimulator,
    SimulatorOptions,
)

__all__ = ["MAC", "VERSION", "LinkManagerSimulator", "SimulatorOptions"]
