"""The home's load and sun, from the recorder's statistics and from live sensors."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Literal

from homeassistant.components.recorder.statistics import statistics_during_period
from homeassistant.core import HomeAssistant
from homeassistant.helpers.recorder import get_instance
from homeassistant.util.unit_conversion import PowerConverter

from .const import Json, Settings

HOUR = 3600
type Rows = dict[int, float]


async def statistics(
    hass: HomeAssistant,
    ids: Iterable[str],
    start: datetime,
    kind: Literal["change", "mean"] = "change",
    period: Literal["5minute", "hour"] = "hour",
) -> dict[str, Rows]:
    """Each statistic's values by their start, in epoch seconds. Energy is in kWh."""
    wanted = set(ids)
    if not wanted:
        return {}
    found = await get_instance(hass).async_add_executor_job(
        statistics_during_period, hass, start, None, wanted, period, {"energy": "kWh"}, {kind}
    )
    return {
        name: {int(row["start"]): value for row in found.get(name, []) if (value := row.get(kind)) is not None}
        for name in wanted
    }


@dataclass(frozen=True)
class Record:
    """The kWh of each hour that is known."""

    load: Rows
    sun: Rows


async def record(hass: HomeAssistant, settings: Settings, start: datetime, planned: Sequence[str] = ()) -> Record:
    """The load leaves out the meters of `planned` devices."""
    if settings.get("home_meters"):
        signs = {"home_meters": 1}
    else:
        signs = {"import_meters": 1, "export_meters": -1, "solar_meters": 1, "discharge_meters": 1, "charge_meters": -1}
    terms = [(name, sign) for setting, sign in signs.items() for name in settings.get(setting, [])]
    solar = settings.get("solar_meters", [])
    rows = await statistics(hass, [*(name for name, _ in terms), *solar, *planned], start)
    # An inverter's meters fall silent at night, so only the first meter says which hours are known.
    began = max((min(rows[name]) for name, _ in terms if rows[name]), default=0)
    hours = sorted(hour for hour in rows[terms[0][0]] if hour >= began)
    terms += [(name, -1) for name in planned]
    return Record(_total(rows, terms, hours), _total(rows, [(name, 1) for name in solar], hours))


def _total(rows: dict[str, Rows], terms: list[tuple[str, int]], hours: list[int]) -> Rows:
    """Meters count in steps, so a sum can dip below zero. The next hour makes up for that."""
    total, owed = {}, 0.0
    for hour in hours:
        kwh = sum(sign * rows[name].get(hour, 0) for name, sign in terms)
        total[hour] = round(max(0, kwh + owed), 4)
        owed = min(0, kwh)
    return total


def hourly(rows: Rows) -> Json:
    """A series in which an unknown hour is a gap."""
    first, last = min(rows), max(rows)
    values = [rows.get(hour) for hour in range(first, last + 1, HOUR)]
    return {"start": datetime.fromtimestamp(first, UTC).isoformat(), "minutes": 60, "values": values}


def number(hass: HomeAssistant, entity_id: str) -> float | None:
    state = hass.states.get(entity_id)
    try:
        value = float(state.state) if state else math.nan
    except ValueError:
        return None
    return value if math.isfinite(value) else None


def power(hass: HomeAssistant, entity_ids: Sequence[str]) -> float | None:
    """The sum in kW, or None if any sensor has no reading."""
    total = 0.0
    for entity_id in entity_ids:
        state, value = hass.states.get(entity_id), number(hass, entity_id)
        unit = state.attributes.get("unit_of_measurement") if state else None
        if value is None or unit not in PowerConverter.VALID_UNITS:
            return None
        total += PowerConverter.convert(value, unit, "kW")
    return total if entity_ids else None


def live_load(hass: HomeAssistant, settings: Settings) -> float | None:
    """The home's power now. It is unknown unless every flow that has a meter has a power sensor too."""
    if settings.get("home_power"):
        return power(hass, settings["home_power"])
    needed = ["grid_power", "battery_power", *(["solar_power"] if settings.get("solar_meters") else [])]
    if not all(settings.get(name) for name in needed):
        return None
    return power(hass, [entity_id for name in needed for entity_id in settings[name]])


async def peak(hass: HomeAssistant, settings: Settings, now: datetime) -> tuple[float, float]:
    """This month's highest mean import over a demand interval in kW, and the kWh of the present interval."""
    month = now.replace(day=1, hour=0, minute=0, second=0, microsecond=0)
    width = 60 * int(settings["demand_minutes"])
    hours: Rows = defaultdict(float)
    intervals: Rows = defaultdict(float)
    # Five-minute statistics are purged after ten days, and an hour's mean is a floor for the days before.
    for rows in (await statistics(hass, settings["import_meters"], month)).values():
        for start, kwh in rows.items():
            hours[start] += kwh
    for rows in (await statistics(hass, settings["import_meters"], month, period="5minute")).values():
        for start, kwh in rows.items():
            intervals[(start - int(month.timestamp())) // width] += kwh
    so_far = intervals.pop(int(now.timestamp() - month.timestamp()) // width, 0)
    return max([0, *hours.values(), *(kwh * HOUR / width for kwh in intervals.values())]), max(0, so_far)
