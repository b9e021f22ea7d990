"""The diagnostics download: the last problem, ready to post, with neither the URL nor the token."""

from homeassistant.core import HomeAssistant

from .const import Json
from .coordinator import GridplanEntry


async def async_get_config_entry_diagnostics(hass: HomeAssistant, entry: GridplanEntry) -> Json:
    planner = entry.runtime_data
    # The user's own actions can hold secrets.
    settings = {name: value for name, value in entry.options.items() if not name.endswith("_actions")}
    return {
        "problem": planner.last_problem,
        "status": planner.data.status,
        "error": planner.data.error,
        "warnings": planner.data.warnings,
        "control": planner.controls,
        "settings": settings,
    }
