"""The fields of each form, and the checks of how they go together."""

from collections.abc import Sequence
from typing import Any

import probatio
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.selector import selector

from .const import MODES, Json, Settings
from .devices import described
from .steering import units_per_kw

type Fields = dict[Any, Any]
Must, May = probatio.Required, probatio.Optional
RESERVED = "grid", "house", "battery", "roof", "home"


def _number(unit: str, least: float | None = 0, most: float | None = None) -> Any:
    bounds = {name: bound for name, bound in (("min", least), ("max", most)) if bound is not None}
    return selector({"number": {"mode": "box", "step": "any", "unit_of_measurement": unit, **bounds}})


def _entity(*domains: str, multiple: bool = False, **kind: str) -> Any:
    return selector({"entity": {"filter": [{"domain": list(domains), **kind}], "multiple": multiple}})


def _choice(options: list[Any], **more: Any) -> Any:
    return selector({"select": {"options": options, "mode": "dropdown", **more}})


FLAG, TIME = selector({"boolean": {}}), selector({"time": {}})
METERS = selector({"statistic": {"multiple": True}})
POWER = _number("kW", 0.1)
PERCENT = _number("%", 0, 100)
CONNECTION: Fields = {
    Must("url"): selector({"text": {"type": "url"}}),
    May("token"): selector({"text": {"type": "password"}}),
}


def meters(providers: dict[str, str]) -> Fields:
    flows = "export", "solar", "discharge", "charge", "home"
    sensors = _entity("sensor", multiple=True, device_class="power")
    options = [{"value": entry_id, "label": title} for entry_id, title in providers.items()]
    return (
        {Must("import_meters"): METERS}
        | {May(f"{flow}_meters"): METERS for flow in flows}
        | {May(f"{flow}_power"): sensors for flow in ("grid", "solar", "battery", "home")}
        | {May("solar_forecasts"): _choice(options, multiple=True)}
    )


def check_meters(hass: HomeAssistant, given: Settings) -> dict[str, str]:
    """Without the battery's own meters, its charging would pass for the home's load."""
    if not given.get("import_meters"):
        return {"import_meters": "no_meter"}
    if given.get("home_meters") or (given.get("charge_meters") and given.get("discharge_meters")):
        return {}
    return {"base": "no_battery_meters"}


def prices(currency: str, sourced: Sequence[str] = ()) -> Fields:
    """A direction that is `sourced` has its entities already, and is not asked for a price to type."""
    money = _number(f"{currency}/kWh", None)
    fields: Fields = {}
    for way in "import", "export":
        fields |= {
            May(f"{way}_entities"): _entity("sensor", "event", "input_number", "number", multiple=True),
            May(f"{way}_is_fixed", default=False): FLAG,
        }
        if way not in sourced:
            fields[May(f"{way}_price")] = money
        if way == "import" and way not in sourced:
            fields |= {May("night_price"): money, May("night_from"): TIME, May("night_to"): TIME}
        fields |= {Must(f"{way}_vat", default=0): _number("%", -100, 100), Must(f"{way}_fee", default=0): money}
    return fields


def check_prices(hass: HomeAssistant, given: Settings) -> dict[str, str]:
    if not given.get("import_entities") and "import_price" not in given:
        return {"import_price": "no_price"}
    for way in "import", "export":
        if given.get(f"{way}_entities") and f"{way}_price" in given:
            return {f"{way}_price": "two_prices"}
    night = given.keys() & {"night_price", "night_from", "night_to"}
    if night and (len(night) < 3 or "import_price" not in given or given["night_from"] == given["night_to"]):
        return {"night_price": "night_incomplete"}
    return {}


def grid(currency: str) -> Fields:
    return {
        May("import_limit"): POWER,
        May("export_limit"): _number("kW"),
        May("standing_charge"): _number(f"{currency}/d"),
        May("demand_price"): _number(f"{currency}/kW"),
        Must("demand_minutes", default="15"): _choice(["15", "30", "60"]),
        May("min_peak"): _number("kW"),
    }


def battery(currency: str) -> Fields:
    return {
        Must("level_entity"): _entity("sensor", "input_number", "number"),
        Must("capacity"): _number("kWh", 0.1),
        Must("power"): _number("kW", 0.1, 499),
        Must("reserve", default=10): _number("%", 0, 95),
        Must("efficiency", default=95): _number("%", 50, 100),
        Must("wear", default=0): _number(f"{currency}/kWh"),
        Must("charge_from_grid", default=True): FLAG,
        Must("discharge_to_grid", default=True): FLAG,
    }


INVERTER: Fields = {
    Must("mode_entity"): _entity("select", "input_select"),
    Must("charge_power_entity"): _entity("number", "input_number"),
    Must("discharge_power_entity"): _entity("number", "input_number"),
    May("voltage"): _number("V", 1),
}
ACTIONS: Fields = {Must(f"{mode}_actions"): selector({"action": {}}) for mode in MODES}


def check_actions(hass: HomeAssistant, given: Settings) -> dict[str, str]:
    for name in map(str, ACTIONS):
        try:
            if not cv.SCRIPT_SCHEMA(given[name]):
                return {name: "invalid_actions"}
        except probatio.Invalid:
            return {name: "invalid_actions"}
    return {}


def check_inverter(hass: HomeAssistant, given: Settings) -> dict[str, str]:
    if not mode_options(hass, given):
        return {"mode_entity": "no_options"}
    if given["charge_power_entity"] == given["discharge_power_entity"]:
        return {"discharge_power_entity": "same_number"}
    for name in "charge_power_entity", "discharge_power_entity":
        state = hass.states.get(given[name])
        if state is None or units_per_kw(state, given) is None:
            return {name: "unknown_unit"}
    return {}


def mode_options(hass: HomeAssistant, given: Settings) -> list[str]:
    state = hass.states.get(given["mode_entity"])
    return list(state.attributes.get("options", [])) if state else []


def modes(options: list[str]) -> Fields:
    return {Must(f"{mode}_option"): _choice(options) for mode in MODES}


def check_modes(hass: HomeAssistant, given: Settings) -> dict[str, str]:
    return {} if len({given[f"{mode}_option"] for mode in MODES}) == len(MODES) else {"base": "same_mode"}


def _device(name: str, own: Fields) -> Fields:
    return {
        Must("name", default=name): selector({"text": {}}),
        **own,
        May("switch_entity"): _entity("switch", "input_boolean"),
        May("meter"): selector({"statistic": {}}),
        May("power_entity"): _entity("sensor", device_class="power"),
    }


CAR = {
    Must("plug_entity"): _entity("binary_sensor", "input_boolean"),
    Must("level_entity"): _entity("sensor", "input_number", "number"),
    Must("capacity"): _number("kWh", 1),
    Must("power"): POWER,
    Must("min_power", default=1.4): _number("kW"),
    Must("target", default=80): PERCENT,
    Must("ready_by", default="07:00:00"): TIME,
}
WATER_HEATER = {
    Must("temperature_entity"): _entity("sensor", "input_number"),
    Must("litres"): _number("L", 1),
    Must("power"): POWER,
    Must("cop", default=1): _number("kWh/kWh", 0.5, 10),
    Must("min_temperature", default=45): _number("°C", 0, 100),
    Must("max_temperature", default=60): _number("°C", 0, 100),
    Must("daily_energy", default=6): _number("kWh"),
}
DEVICES: dict[str, Fields] = {
    "car": _device("Car", CAR),
    "water_heater": _device("Water heater", WATER_HEATER),
    "element": {Must("element"): selector({"object": {}})},
}


def element_names(data: Settings) -> list[Any]:
    """The names of a device's elements, with None for one that has none."""
    return [element.get("name") if hasattr(element, "get") else None for element in described(data)]


def check_device(given: Json, taken: list[str]) -> dict[str, str]:
    names = element_names(given)
    if not names or not all(isinstance(name, str) and name.strip() for name in names):
        return {"base": "no_name"}
    if "name" in given and given["name"] in (*RESERVED, *taken):
        return {"name": "name_taken"}
    if given.get("min_power", 0) > given.get("power", 0) or given.get("min_temperature", 0) > given.get(
        "max_temperature", 0
    ):
        return {"base": "out_of_order"}
    return {}
