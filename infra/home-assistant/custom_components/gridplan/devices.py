"""A car, a water heater and other elements, which are added after set-up."""

from collections.abc import Iterable
from typing import Any

from homeassistant.config_entries import ConfigSubentry
from homeassistant.core import HomeAssistant

from . import meters
from .const import Json, Settings
from .prices import state_object

# The kWh that warm a litre of water by a kelvin.
WATER = 0.001163


def described(data: Settings) -> list[Any]:
    """What a device's form describes: the elements in its YAML, or else the device itself."""
    given = data.get("element", data)
    return given if isinstance(given, list) else [given]


def elements(hass: HomeAssistant, devices: Iterable[ConfigSubentry]) -> tuple[list[Json], list[str]]:
    """The elements to plan, and a warning for each device that is left out for want of a reading."""
    planned: list[Json] = []
    warnings = []
    for device in devices:
        data = device.data
        if device.subentry_type == "element":
            planned += _with_states(hass, described(data))
        elif device.subentry_type == "car" and hass.states.is_state(data["plug_entity"], "off"):
            continue
        elif silent := _silent(hass, data):
            warnings.append(f"{data['name']} is not planned, because {silent} has no reading.")
        else:
            planned += [_car(hass, data)] if device.subentry_type == "car" else _water_heater(hass, data)
    return planned, warnings


def _silent(hass: HomeAssistant, data: Settings) -> str | None:
    if "plug_entity" in data and not hass.states.is_state(data["plug_entity"], "on"):
        return str(data["plug_entity"])
    sensor: str = data.get("level_entity") or data["temperature_entity"]
    return sensor if meters.number(hass, sensor) is None else None


def _car(hass: HomeAssistant, data: Settings) -> Json:
    """A charger that is only switched runs at full power or not at all."""
    return {
        "type": "ev",
        "name": data["name"],
        "capacity": data["capacity"],
        "initial_charge_percentage": {"entity": state_object(hass, data["level_entity"])},
        "efficiency": 90,
        "max_charge_power": data["power"],
        "min_charge_power": data["power"] if data.get("switch_entity") else data["min_power"],
        "targets": [{"time": data["ready_by"][:5], "percentage": data["target"]}],
    }


def _water_heater(hass: HomeAssistant, data: Settings) -> list[Json]:
    """Half of a day's hot water is drawn from 06:00 to 09:00, and half from 18:00 to 22:00.

    The heater is planned at any power, since it can be switched every five minutes and most periods are longer.
    """
    tank = f"{data['name']} tank"
    half = data["daily_energy"] / 2
    draws = [{"from": "06:00", "to": "09:00", "value": half / 3}, {"from": "18:00", "to": "22:00", "value": half / 4}]
    return [
        {
            "type": "heat_store",
            "name": tank,
            "litres": data["litres"],
            "initial_temperature": {"entity": state_object(hass, data["temperature_entity"])},
            "min_temperature": data["min_temperature"],
            "max_temperature": data["max_temperature"],
            # A tank loses about a hundredth of its heat in an hour.
            "loss": round(0.01 * WATER * data["litres"], 5),
            "demand": {"daily": draws},
        },
        {
            "type": "heat_pump",
            "name": data["name"],
            "max_power": data["power"],
            "heats": [{"store": tank, "cop": data["cop"]}],
        },
    ]


def _with_states(hass: HomeAssistant, value: Any) -> Any:
    """In YAML, `entity: sensor.name` stands for that entity's state object."""
    if isinstance(value, list):
        return [_with_states(hass, item) for item in value]
    if not isinstance(value, dict):
        return value
    resolved = {key: _with_states(hass, item) for key, item in value.items()}
    named = value.get("entity")
    if isinstance(named, str):
        resolved["entity"] = state_object(hass, named)
    elif isinstance(named, list):
        resolved["entity"] = [state_object(hass, each) if isinstance(each, str) else each for each in named]
    return resolved


def advised_power(result: Json, name: str) -> float | None:
    """The kW that a device should take now, or None if it was not planned."""
    now = result["elements"].get(name, {}).get("now", {})
    if "action" not in now:
        return None
    return float(now["power"]) if now["action"] == "run" or now["action"].startswith("charge") else 0.0
