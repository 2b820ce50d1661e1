"""The rig, which ships with the package so that plug-ins can use it."""

from translator.testing.cable import Cable, Direction, unharmed
from translator.testing.rig import Rig

__all__ = ["Cable", "Direction", "Rig", "unharmed"]
