"""A simulated line of UPSes and auxiliary units."""

from translator.protocols.sec.simulator.bus import SecSimulator, SimulatorOptions

__all__ = ["SecSimulator", "SimulatorOptions"]
