"""Where the drivers find the stall detector."""

from translator.core.stall import StallDetector as StallDetector
