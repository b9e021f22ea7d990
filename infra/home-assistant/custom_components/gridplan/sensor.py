"""The advice as sensors. All but the status are unavailable while there is no plan."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from homeassistant.components.sensor import SensorDeviceClass, SensorEntity, SensorStateClass
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback
from homeassistant.util import slugify

from . import devices
from .const import MODES, Json
from .coordinator import GridplanEntry, Planner
from .entity import GridplanEntity

PARALLEL_UPDATES = 0
MACHINES = "ev", "heat_pump", "deferrable_load", "appliance", "generator"
STATUSES = (
    "starting",
    "optimal",
    "feasible",
    "best_effort",
    "no_answer",
    "no_plan",
    "wrong_token",
    "price_has_no_future",
)


@dataclass(frozen=True)
class Reading:
    key: str
    value: Callable[[Json], str | float | datetime | None]
    device_class: SensorDeviceClass | None = None
    unit: str | None = None
    attributes: Callable[[Json], Json] = lambda result: {}


def _band(result: Json) -> Json:
    return dict(result["elements"]["battery"]["now"]["control"])


def _slots(result: Json) -> list[Json]:
    names = "start", "end", "mode", "power", "percentage"
    return [{name: slot[name] for name in names} for slot in result["elements"]["battery"]["schedule"]]


def _next_change(result: Json) -> datetime | None:
    slots = _slots(result)
    return datetime.fromisoformat(slots[1]["start"]) if len(slots) > 1 else None


def _price(result: Json) -> float:
    plans = result["elements"]
    return float(plans[plans["house"]["connection"]]["shadow_prices"]["power_balance"][0])


def _chart(result: Json) -> Json:
    """One row for each period. Charging and importing are positive, and the level is that at its start."""
    plans = result["elements"]
    battery, grid = plans["battery"], plans["grid"]
    rows = [
        {
            "start": start,
            "import_price": round(grid["import_price"][t], 4),
            "export_price": round(grid["export_price"][t], 4),
            "load": round(plans["house"]["power"][t], 2),
            "solar": round(plans["roof"]["power"][t], 2) if "roof" in plans else 0,
            "battery": round(battery["power_charge"][t] - battery["power_discharge"][t], 2),
            "grid": round(grid["power_import"][t] - grid["power_export"][t], 2),
            "level": round(battery["state_of_charge"][t], 1),
        }
        for t, start in enumerate(result["horizon"]["boundaries"][:-1])
    ]
    return {"periods": rows}


async def async_setup_entry(hass: HomeAssistant, entry: GridplanEntry, add: AddConfigEntryEntitiesCallback) -> None:
    planner, money, power = entry.runtime_data, hass.config.currency, SensorDeviceClass.POWER
    readings = (
        Reading("mode", lambda result: _band(result)["mode"], SensorDeviceClass.ENUM),
        Reading("min_power", lambda result: _band(result)["min_power"], power, "kW"),
        Reading("max_power", lambda result: _band(result)["max_power"], power, "kW"),
        Reading("next_change", _next_change, SensorDeviceClass.TIMESTAMP, None, lambda r: {"schedule": _slots(r)}),
        Reading("price", _price, None, f"{money}/kWh"),
        Reading("plan", lambda result: result["bill"], SensorDeviceClass.MONETARY, money, _chart),
    )
    add([Status(planner, "sensor", "status"), *(Advised(planner, reading) for reading in readings)])
    for device in entry.subentries.values():
        for element in devices.described(device.data):
            if device.subentry_type != "element" or element.get("type") in MACHINES:
                add([DevicePower(planner, element["name"])])


class Status(GridplanEntity, SensorEntity):
    _attr_device_class = SensorDeviceClass.ENUM
    _attr_options = list(STATUSES)
    _unrecorded_attributes = frozenset({"warnings"})

    @property
    def native_value(self) -> str:
        return self.coordinator.data.status

    @property
    def extra_state_attributes(self) -> Json:
        return {"error": self.coordinator.data.error, "warnings": self.coordinator.data.warnings}


class Advised(GridplanEntity, SensorEntity):
    _unrecorded_attributes = frozenset({"periods", "schedule"})

    def __init__(self, planner: Planner, reading: Reading) -> None:
        super().__init__(planner, "sensor", reading.key)
        self.reading = reading
        self._attr_device_class = reading.device_class
        self._attr_native_unit_of_measurement = reading.unit
        if reading.device_class == SensorDeviceClass.ENUM:
            self._attr_options = list(MODES)
        if reading.unit:
            self._attr_suggested_display_precision = 2
        if reading.unit and reading.device_class != SensorDeviceClass.MONETARY:
            self._attr_state_class = SensorStateClass.MEASUREMENT

    @property
    def available(self) -> bool:
        return self.coordinator.data.result is not None

    @property
    def native_value(self) -> str | float | datetime | None:
        result = self.coordinator.data.result
        return self.reading.value(result) if result else None

    @property
    def extra_state_attributes(self) -> Json | None:
        result = self.coordinator.data.result
        return self.reading.attributes(result) if result else None


class DevicePower(Advised):
    def __init__(self, planner: Planner, name: str) -> None:
        key = f"{slugify(name)}_advised_power"
        reading = Reading(key, lambda result: devices.advised_power(result, name), SensorDeviceClass.POWER, "kW")
        super().__init__(planner, reading)
        self._attr_translation_key = "device_power"
        self._attr_translation_placeholders = {"name": name}
