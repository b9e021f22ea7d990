"""The actions that replay the recorder's weeks: a backtest, and a comparison of tariffs and batteries."""

from datetime import UTC, datetime, timedelta
from itertools import groupby

import probatio
from homeassistant.core import HomeAssistant, ServiceCall, SupportsResponse, callback
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util

from . import client, meters
from .const import DOMAIN, Json, NoPlan
from .coordinator import GridplanEntry
from .problem import merged

SECONDS = 910
# The first two weeks are history to learn from, or the first third of a shorter record.
WARM_UP = 14 * 24
DAYS = probatio.All(probatio.Coerce(int), probatio.Range(min=3, max=366))
POSITIVE = probatio.All(probatio.Coerce(float), probatio.Range(min=0))
TARIFF = probatio.Schema({probatio.Required("name"): cv.string}, extra=probatio.ALLOW_EXTRA)
BATTERY = probatio.Schema(
    {
        probatio.Optional("name"): cv.string,
        probatio.Required("capacity"): POSITIVE,
        probatio.Optional("power"): POSITIVE,
        probatio.Optional("price"): POSITIVE,
        probatio.Optional("years"): POSITIVE,
    }
)


@callback
def register(hass: HomeAssistant) -> None:
    comparing = {
        probatio.Optional("days", default=365): DAYS,
        probatio.Optional("tariffs", default=[]): [TARIFF],
        probatio.Optional("batteries", default=[]): [BATTERY],
    }
    for name, handler, fields in (
        ("backtest", _backtest, {probatio.Optional("days", default=56): DAYS}),
        ("compare", _compare, comparing),
    ):
        hass.services.async_register(DOMAIN, name, handler, probatio.Schema(fields), SupportsResponse.ONLY)


def _refusal(key: str, detail: str = "") -> ServiceValidationError:
    return ServiceValidationError(
        translation_domain=DOMAIN, translation_key=key, translation_placeholders={"detail": detail}
    )


async def _backtest(call: ServiceCall) -> Json:
    result, notes = await _replay(call, {})
    return {"bill": result["bill"], **result["backtest"], **notes}


async def _compare(call: ServiceCall) -> Json:
    tariffs = [
        {"name": tariff["name"], "set": {"grid": {key: value for key, value in tariff.items() if key != "name"}}}
        for tariff in call.data["tariffs"]
    ]
    choices = {"tariff": tariffs, "battery": [_battery(battery) for battery in call.data["batteries"]]}
    compare = {choice: [{"name": "today"}, *options] for choice, options in choices.items() if options}
    if not compare:
        raise _refusal("nothing_to_compare")
    result, notes = await _replay(call, {"compare": compare})
    return {**result["comparison"], **notes}


def _battery(given: Json) -> Json:
    option = {"name": f"{given['capacity']:g} kWh"}
    option |= {key: given[key] for key in ("name", "price", "years") if key in given}
    if given["capacity"] == 0:
        return option | {"remove": ["battery"]}
    powers = {"max_charge_power": given["power"], "max_discharge_power": given["power"]} if "power" in given else {}
    return option | {"set": {"battery": {"capacity": given["capacity"], **powers}}}


async def _replay(call: ServiceCall, more: Json) -> tuple[Json, Json]:
    """The result, and what it rests on. A car and a heater count as part of the load, as they really ran."""
    hass = call.hass
    entries: list[GridplanEntry] = hass.config_entries.async_loaded_entries(DOMAIN)
    if not entries:
        raise _refusal("not_loaded")
    home = entries[0].runtime_data.home
    now = dt_util.utcnow()
    start = now - timedelta(days=call.data["days"])
    record = await meters.record(hass, home.settings, start)
    (buy, bought), (sell, sold) = [await price.past(start, now) for price in home.prices]
    unpriced = [hour for hour in record.load if any(rows is not None and hour not in rows for rows in (bought, sold))]
    # A restart loses an hour or two of statistics, which the price before them bridges.
    left_out = [day for day, hours in groupby(unpriced, _day) if len(list(hours)) > 3]
    runs = [list(run) for out, run in groupby(record.load, lambda hour: _day(hour) in left_out) if not out]
    hours = max(runs, key=len, default=[])
    if len(hours) < 48:
        raise _refusal("record_too_short", ", ".join(left_out) or "none")
    first, end = hours[0], hours[-1] + meters.HOUR
    backtest: Json = {"prices": {"published": "13:00"}} if home.prices[0].market else {}
    if not more:
        backtest["from"] = _iso(first + meters.HOUR * max(24, min(WARM_UP, len(hours) // 3)))
    gaps = {"beyond": "repeat_daily"}
    elements = [
        home.grid(buy, sell),
        {"type": "load", "name": "house", "forecast": meters.hourly(record.load) | gaps},
        home.battery(home.settings["reserve"]),
    ]
    if home.settings.get("solar_meters"):
        sun = meters.hourly(record.sun) | gaps
        elements.append({"type": "solar", "name": "roof", "forecast": sun, "curtailment": home.curtails})
    problem = {
        "horizon": {"start": _iso(first), "end": _iso(end), "minutes": 60, "time_zone": hass.config.time_zone},
        "backtest": backtest,
        "elements": merged(elements, home.amendments({element["name"] for element in elements})),
        "options": {"best_effort": True, "outputs": {"periods": 1}},
    }
    try:
        result = await client.optimize(hass, entries[0].data, problem | more, SECONDS)
    except NoPlan as reason:
        raise HomeAssistantError(
            translation_domain=DOMAIN, translation_key="no_result", translation_placeholders={"detail": reason.detail}
        ) from reason
    return result, {
        "from": backtest.get("from", _iso(first)),
        "days_without_prices": left_out,
        "warnings": [warning["message"] for warning in result["warnings"]],
    }


def _day(hour: int) -> str:
    return str(dt_util.as_local(datetime.fromtimestamp(hour, UTC)).date())


def _iso(seconds: int) -> str:
    return dt_util.as_local(datetime.fromtimestamp(seconds, UTC)).isoformat()
