"""A simulated bus of amplifier modules."""

from translator.protocols.empower.simulator.bus import EmpowerSimulator, SimulatorOptions

__all__ = ["EmpowerSimulator", "SimulatorOptions"]
