"""The button that plans at once."""

from homeassistant.components.button import ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import GridplanEntry
from .entity import GridplanEntity

PARALLEL_UPDATES = 1


async def async_setup_entry(hass: HomeAssistant, entry: GridplanEntry, add: AddConfigEntryEntitiesCallback) -> None:
    add([PlanNow(entry.runtime_data, "button", "plan_now")])


class PlanNow(GridplanEntity, ButtonEntity):
    async def async_press(self) -> None:
        await self.coordinator.async_refresh()
