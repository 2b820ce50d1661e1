"""The virtual clock, which ships with the package so that plug-ins can use it."""

from translator.testing.virtual_time import VirtualTimeLoop, run_virtual, until

__all__ = ["VirtualTimeLoop", "run_virtual", "until"]
