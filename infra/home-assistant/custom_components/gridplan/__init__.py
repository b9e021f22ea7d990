"""A thin client of the Gridplan function: it gathers the home, posts it, and steers by the answer."""

from homeassistant.const import Platform
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import issue_registry
from homeassistant.helpers.typing import ConfigType

from . import actions
from .const import DOMAIN
from .coordinator import REPAIRS, GridplanEntry, Planner
from .memory import Memory

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)
PLATFORMS = Platform.BUTTON, Platform.SENSOR, Platform.SWITCH


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    actions.register(hass)
    return True


async def async_setup_entry(hass: HomeAssistant, entry: GridplanEntry) -> bool:
    """It loads even if the function is down, since an inverter may be waiting to be handed back."""
    memory = Memory(hass)
    await memory.load()
    entry.runtime_data = Planner(hass, entry, memory)
    await hass.config_entries.async_forward_entry_setups(entry, PLATFORMS)
    entry.runtime_data.start()
    entry.async_on_unload(entry.add_update_listener(_reload))
    return True


async def _reload(hass: HomeAssistant, entry: GridplanEntry) -> None:
    hass.config_entries.async_schedule_reload(entry.entry_id)


async def async_unload_entry(hass: HomeAssistant, entry: GridplanEntry) -> bool:
    await entry.runtime_data.close()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: GridplanEntry) -> None:
    await Memory(hass).store.async_remove()
    for key in REPAIRS:
        issue_registry.async_delete_issue(hass, DOMAIN, key)
