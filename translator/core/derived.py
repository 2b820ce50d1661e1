"""Fields that the gateway works out from other fields of the same device."""

from __future__ import annotations

from abc import ABC, abstractmethod
from graphlib import TopologicalSorter
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable

    from translator.core.fields import Value
    from translator.core.store import DeviceState


class Rule(ABC):
    """How one derived field follows from its inputs. Devices share it, so it holds no state.

    The store evaluates it when its device comes online, and whenever an input changes or expires,
    before any listener is told. A device that has none of the inputs does not have the field.
    """

    field: str
    inputs: tuple[str, ...]
    """Fields' own names. They may be derived too."""
    required: bool = False
    """The field is unknown, and not unsupported, on a device that has none of the inputs."""

    @abstractmethod
    def evaluate(self, state: DeviceState) -> Value | None:
        """The value, from `state.get` and `state.has` of the inputs. None is unknown."""

    def applies(self, state: DeviceState) -> bool:
        """Whether the device has the field."""
        return self.required or not self.inputs or any(map(state.has, self.inputs))

    def describe(self, state: DeviceState, label: str) -> str | None:
        """An alarm's text while the field has this label, if the rule can say more than it."""
        return None


def in_order(rules: Iterable[Rule]) -> tuple[Rule, ...]:
    """Each rule after those that it takes inputs from. A circle raises a ValueError."""
    by_field = {rule.field: rule for rule in rules}
    graph = {name: [at for at in rule.inputs if at in by_field] for name, rule in by_field.items()}
    return tuple(by_field[name] for name in TopologicalSorter(graph).static_order())
