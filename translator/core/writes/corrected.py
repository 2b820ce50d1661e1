"""Undoes a device's corrections on the way to its driver."""

import contextlib

from translator.core.corrections import Corrector
from translator.core.fields import Field, Value
from translator.core.writes.model import Commands, Cut, Reason, WriteError


class CorrectedCommands:
    """A driver's commands, in true values. The gate never sees the unit's own."""

    def __init__(self, driver: Commands, corrector: Corrector) -> None:
        self._driver, self._corrector = driver, corrector

    def check_write(self, field: Field, value: Value) -> None:
        reported = self._reported(field, value)
        try:
            self._driver.check_write(field, reported)
        except (ValueError, OverflowError):
            if reported == value:
                raise
            # The driver counts on the field's range, which held only for the true value.
            detail = f"uncorrected it is {reported}, which the protocol cannot carry"
            raise WriteError(Reason.WRONG_VALUE, detail) from None

    def cuts(self, field: Field, value: Value) -> Cut:
        return self._driver.cuts(field, value)  # that follows from what the value means

    def batch(self) -> contextlib.AbstractAsyncContextManager[None]:
        return self._driver.batch()

    async def write(self, field: Field, value: Value) -> None:
        await self._driver.write(field, self._reported(field, value))

    def _reported(self, field: Field, value: Value) -> Value:
        if (correction := self._corrector.corrections.get(field.name)) is None:
            return value
        try:
            return correction.reported_value(field, value)
        except ValueError as error:
            raise WriteError(Reason.WRONG_VALUE, str(error)) from None
