"""The former name of `translator.codecs.modbus.encoding`."""

from translator.codecs.modbus.encoding import *  # noqa: F403
