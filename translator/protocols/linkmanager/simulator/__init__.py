"""A simulated Link Manager and its sensors."""

from translator.protocols.linkmanager.simulator.hub import VERSION, LinkManagerSimulator
from translator.protocols.linkmanager.simulator.options import MAC, SimulatorOptions

__all__ = ["MAC", "VERSION", "LinkManagerSimulator", "SimulatorOptions"]
