"""The former name of `translator.codecs.modbus.codes`."""

from translator.codecs.modbus.codes import *  # noqa: F403
