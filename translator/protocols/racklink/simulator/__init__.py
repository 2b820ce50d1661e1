"""A simulated RackLink PDU."""

from translator.protocols.racklink.simulator.pdu import SimulatorOptions
from translator.protocols.racklink.simulator.port import RackLinkSimulator

__all__ = ["RackLinkSimulator", "SimulatorOptions"]
