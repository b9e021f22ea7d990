"""The switch that lets Gridplan steer."""

from typing import Any

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import GridplanEntry
from .entity import GridplanEntity

PARALLEL_UPDATES = 1


async def async_setup_entry(hass: HomeAssistant, entry: GridplanEntry, add: AddConfigEntryEntitiesCallback) -> None:
    add([Control(entry.runtime_data, "switch", "control")])


class Control(GridplanEntity, SwitchEntity):
    @property
    def is_on(self) -> bool:
        return self.coordinator.controls

    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.coordinator.set_control(True)

    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.coordinator.set_control(False)
