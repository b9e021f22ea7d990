"""Gathers the home into a problem document."""

from datetime import datetime, timedelta

from homeassistant.components.energy.websocket_api import async_get_energy_platforms
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from . import devices, meters
from .const import LOGGER, Json, NoPlan
from .prices import Price, state_object

HISTORY = timedelta(days=28)
# The percent by which a weather service typically misses a day's sun.
SUN_ERROR = 20
# A device draws nothing while one of these is off.
SWITCHES = "plug_entity", "switch_entity"


def horizon(now: datetime, zone: str) -> Json:
    """Five-minute periods up to a quarter hour, so that the day and a half after them matches the prices."""
    periods = [
        {"count": 1, "minutes": 5 - now.minute % 5},
        {"count": 5 - now.minute % 15 // 5, "minutes": 5},
        {"count": 142, "minutes": 15},
    ]
    return {"start": now.replace(second=0, microsecond=0).isoformat(), "time_zone": zone, "periods": periods}


class Home:
    """The grid is always the first element."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        self.hass, self.entry, self.settings = hass, entry, entry.options
        self.prices = Price(hass, entry.options, "import"), Price(hass, entry.options, "export")

    def grid(self, import_price: Json, export_price: Json) -> Json:
        grid: Json = {"type": "grid", "name": "grid", "import_price": import_price, "export_price": export_price}
        limits = "import_limit", "export_limit", "standing_charge"
        grid |= {name: self.settings[name] for name in limits if name in self.settings}
        if self.settings.get("demand_price"):
            charge = {"price": self.settings["demand_price"], "interval_minutes": int(self.settings["demand_minutes"])}
            grid["demand_charges"] = [charge | {"min_peak": self.settings.get("min_peak", 0)}]
        return grid

    def battery(self, level: Json | float) -> Json:
        settings = self.settings
        return {
            "type": "battery",
            "name": "battery",
            "capacity": settings["capacity"],
            "initial_charge_percentage": level,
            "min_charge_percentage": settings["reserve"],
            "efficiency": settings["efficiency"],
            "max_charge_power": settings["power"],
            "max_discharge_power": settings["power"],
            "discharge_cost": settings["wear"],
            "charge_from_grid": settings["charge_from_grid"],
            "discharge_to_grid": settings["discharge_to_grid"],
        }

    async def problem(self, now: datetime) -> tuple[Json, list[str]]:
        """The problem, and what was left out of it."""
        added = self.entry.subentries.values()
        metered = [device.data["meter"] for device in added if "meter" in device.data]
        record = await meters.record(self.hass, self.settings, now - HISTORY, metered)
        if len(record.load) < 24:
            raise NoPlan("no_plan", "The recorder needs a day of statistics from the meters, to learn the load from.")
        more, warnings = devices.elements(self.hass, added)
        own = [
            self.grid(await self.prices[0].ahead(now), await self.prices[1].ahead(now)),
            {"type": "load", "name": "house", "forecast": {"history": meters.hourly(record.load)} | self._load_now()},
            self.battery({"entity": state_object(self.hass, self.settings["level_entity"])}),
        ]
        if sun := await self._sun(now, record, warnings):
            own.append({"type": "solar", "name": "roof", "forecast": sun, "curtailment": self.curtails})
        problem = {
            "horizon": horizon(now, self.hass.config.time_zone),
            "elements": merged(own, more),
            "options": {"best_effort": True},
        }
        return problem, warnings

    def amendments(self, names: set[str]) -> list[Json]:
        """What the user's YAML adds to the elements of these names."""
        more, _ = devices.elements(self.hass, self.entry.subentries.values())
        return [element for element in more if element["name"] in names]

    @property
    def curtails(self) -> bool:
        """A select and two numbers cannot turn the sun down, but for what an export limit does by itself."""
        return "export_limit" in self.settings or "self_consumption_actions" in self.settings

    def _load_now(self) -> Json:
        """A planned device that draws unseen would pass for the house."""
        kw = meters.live_load(self.hass, self.settings)
        for device in self.entry.subentries.values():
            if kw is None or device.subentry_type == "element":
                continue
            if "power_entity" in device.data:
                own = meters.power(self.hass, [device.data["power_entity"]])
                kw = None if own is None else kw - own
            elif not any(self.hass.states.is_state(device.data.get(key, ""), "off") for key in SWITCHES):
                kw = None
        return {} if kw is None or kw < 0 else {"now": round(kw, 3)}

    async def _sun(self, now: datetime, record: meters.Record, warnings: list[str]) -> Json | None:
        providers = self.settings.get("solar_forecasts", [])
        responses = [await self._provided(entry_id, now) for entry_id in providers]
        sun: Json
        if responses and all(responses):
            sun = {"sum": [{"response": each, "beyond": "repeat_daily"} for each in responses], "error": SUN_ERROR}
        elif self.settings.get("solar_meters"):
            sun = {"history": meters.hourly(record.sun)}
            if providers:
                warnings.append("A solar forecast has nothing for today, so the sun is learnt from the meter.")
        else:
            return None
        kw = meters.power(self.hass, self.settings.get("solar_power", []))
        # An inverter at rest draws a few watts.
        return sun if kw is None else sun | {"now": round(max(0, kw), 3)}

    async def _provided(self, entry_id: str, now: datetime) -> Json | None:
        entry = self.hass.config_entries.async_get_entry(entry_id)
        ask = (await async_get_energy_platforms(self.hass)).get(entry.domain if entry else "")
        try:
            forecast = await ask(self.hass, entry_id) if ask else None
        except Exception as error:
            # A provider that failed to start may raise anything, and the sun can be learnt instead.
            LOGGER.debug("The solar forecast failed: %r", error)
            return None
        midnight = now.replace(hour=0, minute=0, second=0, microsecond=0)
        hours = forecast["wh_hours"] if forecast else {}
        return {"wh_hours": hours} if any(datetime.fromisoformat(time) >= midnight for time in hours) else None


def merged(own: list[Json], more: list[Json]) -> list[Json]:
    """An element with the name of an earlier one adds its fields to that."""
    elements: dict[str, Json] = {}
    for element in own + more:
        elements[element["name"]] = elements.get(element["name"], {}) | element
    return list(elements.values())
