"""What the Energy dashboard already knows of the home."""

from typing import Any

from homeassistant.components.energy.data import async_get_manager
from homeassistant.core import HomeAssistant

from .const import Json

# For each kind of source: the dashboard's field, and the setting that lists it.
LISTS = {
    "grid": {"stat_energy_from": "import_meters", "stat_energy_to": "export_meters", "stat_rate": "grid_power"},
    "solar": {"stat_energy_from": "solar_meters", "stat_rate": "solar_power"},
    "battery": {
        "stat_energy_from": "discharge_meters",
        "stat_energy_to": "charge_meters",
        "stat_rate": "battery_power",
    },
    "home": {"stat_energy_to": "home_meters", "stat_rate": "home_power"},
}


async def suggestions(hass: HomeAssistant) -> Json:
    """The settings that follow from the dashboard. Prices and the battery are those of its first grid and battery."""
    preferences: Any = (await async_get_manager(hass)).data or {}
    found: Json = {}
    for source in preferences.get("energy_sources", []):
        for field, setting in LISTS.get(source["type"], {}).items():
            if source.get(field):
                found.setdefault(setting, []).append(source[field])
        for provider in source.get("config_entry_solar_forecast") or []:
            if provider not in found.setdefault("solar_forecasts", []):
                found["solar_forecasts"].append(provider)
        if source["type"] == "grid":
            for way, suffix in ("import", ""), ("export", "_export"):
                if found.keys() & {f"{way}_entities", f"{way}_price"}:
                    continue
                if entity := source.get(f"entity_energy_price{suffix}"):
                    found[f"{way}_entities"] = [entity]
                elif (price := source.get(f"number_energy_price{suffix}")) is not None:
                    found[f"{way}_price"] = price
        if source["type"] == "battery" and "level_entity" not in found:
            battery = {"level_entity": source.get("stat_soc"), "capacity": source.get("capacity")}
            found |= {name: value for name, value in battery.items() if value}
    return found
