"""What all entities share."""

from homeassistant.helpers.device_registry import DeviceEntryType, DeviceInfo
from homeassistant.helpers.update_coordinator import CoordinatorEntity

from .const import DOMAIN
from .coordinator import Planner


class GridplanEntity(CoordinatorEntity[Planner]):
    _attr_has_entity_name = True

    def __init__(self, planner: Planner, platform: str, key: str) -> None:
        super().__init__(planner)
        entry_id = planner.config_entry.entry_id
        # The manual's dashboard names these ids, so they are the same in every language.
        self.entity_id = f"{platform}.{DOMAIN}_{key}"
        self._attr_translation_key = key
        self._attr_unique_id = f"{entry_id}-{key}"
        self._attr_device_info = DeviceInfo(
            identifiers={(DOMAIN, entry_id)}, name="Gridplan", entry_type=DeviceEntryType.SERVICE
        )
