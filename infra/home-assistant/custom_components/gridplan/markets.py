"""The built-in price integrations, which give their forecasts only as an action's response."""

from abc import ABC, abstractmethod
from datetime import date, datetime, time, timedelta, tzinfo
from typing import Any
from zoneinfo import ZoneInfo

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry, entity_registry
from homeassistant.util import dt as dt_util

from .const import LOGGER, Json

# The day-ahead auctions close at noon in this zone, and their days are its days.
CET = ZoneInfo("Europe/Brussels")
RETRY = timedelta(minutes=14)
DAY = timedelta(days=1)


class Market(ABC):
    """The source of one price sensor. It gives the prices that the sensor shows."""

    per_kwh = 1.0
    time_field = "timestamp"

    def __init__(self, hass: HomeAssistant, entity: entity_registry.RegistryEntry) -> None:
        self.hass, self.entity = hass, entity
        self._days: dict[date, Json] = {}
        self._tried: dict[date, datetime] = {}

    @abstractmethod
    async def ask(self, day: date) -> Json:
        """The action's response for a day."""

    def rows(self, response: Json) -> list[Json]:
        return list(response["prices"])

    @property
    def zone(self) -> tzinfo:
        return dt_util.get_default_time_zone()

    async def call(self, action: str, **data: Any) -> Json:
        return dict(
            await self.hass.services.async_call(self.entity.platform, action, data, blocking=True, return_response=True)
            or {}
        )

    async def day(self, day: date) -> Json | None:
        try:
            response = await self.ask(day)
        except Exception as error:
            # The source's own client may raise anything, and one day without prices is no fault of the others.
            LOGGER.debug("%s has no prices for %s: %r", self.entity.entity_id, day, error)
            return None
        return response if self.rows(response) else None

    async def forecast(self, now: datetime) -> Json | None:
        """A series, or None if there are no prices for today. A published day is asked for once."""
        today = now.astimezone(self.zone).date()
        days = [today, today + DAY] if now >= datetime.combine(today, time(12), CET) else [today]
        self._days = {day: known for day, known in self._days.items() if day in days}
        self._tried = {day: then for day, then in self._tried.items() if day > today and now - then < RETRY}
        for day in days:
            if day not in self._days and day not in self._tried:
                response = await self.day(day)
                if response and len(self.points(response)) > 1 and self._is_whole(response):
                    self._days[day] = response
                else:
                    self._tried[day] = now
        if today not in self._days:
            return None
        return {"response": [self._days[day] for day in days if day in self._days], "beyond": "repeat_daily"}

    def _is_whole(self, response: Json) -> bool:
        """A source may list the first hours of a day before its auction."""
        starts = [start for start, _ in self.points(response)]
        return max(starts) - min(starts) >= 20 * 3600

    def points(self, response: Json) -> list[tuple[float, float]]:
        """Each interval's start in epoch seconds, and its price for a kWh."""
        return [
            (datetime.fromisoformat(str(row[self.time_field])).timestamp(), row["price"] * self.per_kwh)
            for row in self.rows(response)
        ]


class NordPool(Market):
    per_kwh = 0.001
    time_field = "start"

    @property
    def zone(self) -> tzinfo:
        return CET

    async def ask(self, day: date) -> Json:
        area = self.entity.unique_id.split("-")[-2]
        return await self.call("get_prices_for_date", config_entry=self.entity.config_entry_id, date=day, areas=[area])

    def rows(self, response: Json) -> list[Json]:
        return [row for rows in response.values() for row in rows]


class Tibber(Market):
    time_field = "start_time"

    async def ask(self, day: date) -> Json:
        start, end = (dt_util.start_of_local_day(each).isoformat() for each in (day, day + DAY))
        homes = (await self.call("get_prices", start=start, end=end))["prices"]
        device = device_registry.async_get(self.hass).async_get(self.entity.device_id or "")
        own = {name: rows for name, rows in homes.items() if len(homes) == 1 or (device and device.name == name)}
        return {"prices": own}

    def rows(self, response: Json) -> list[Json]:
        return [row for rows in response["prices"].values() for row in rows]


class EnergyZero(Market):
    async def ask(self, day: date) -> Json:
        entry = self.hass.config_entries.async_get_entry(self.entity.config_entry_id or "")
        quarters = entry is not None and entry.options.get("electricity_price_interval") == "quarter_hourly"
        return await self.call(
            "get_energy_prices",
            config_entry=self.entity.config_entry_id,
            incl_vat=True,
            start=str(day),
            end=str(day),
            interval="quarter" if quarters else "hour",
            price_type="all_in" if "all_in" in self.entity.unique_id else "market",
        )


class EasyEnergy(Market):
    async def ask(self, day: date) -> Json:
        data = {"config_entry": self.entity.config_entry_id, "start": str(day), "end": str(day)}
        if "energy_return" in self.entity.unique_id:
            return await self.call("get_energy_return_prices", **data)
        return await self.call("get_energy_usage_prices", incl_vat=True, **data)


class Amber(Market):
    """Its forecast moves every few minutes, and it keeps no past."""

    async def ask(self, day: date) -> Json:
        return {"prices": []}

    async def forecast(self, now: datetime) -> Json | None:
        channel = self.entity.unique_id.rsplit("-", 1)[-1]
        try:
            response = await self.call(
                "get_forecasts", config_entry_id=self.entity.config_entry_id, channel_type=channel
            )
        except HomeAssistantError:
            return None
        intervals = list(response["forecasts"])
        if not intervals or datetime.fromisoformat(intervals[-1]["end_time"]) <= now:
            return None
        # The forecast begins with the next interval, and the price sensor has the present one.
        state = self.hass.states.get(self.entity.entity_id)
        if state and "per_kwh" in state.attributes:
            present = {name: state.attributes[name] for name in ("start_time", "end_time", "per_kwh")}
            if datetime.fromisoformat(present["start_time"]) < datetime.fromisoformat(intervals[0]["start_time"]):
                intervals.insert(0, present)
        most_of_a_day = datetime.fromisoformat(intervals[-1]["end_time"]) - now >= timedelta(hours=19)
        return {"response": {"forecasts": intervals}, "beyond": "repeat_daily" if most_of_a_day else "hold"}


MARKETS: dict[str, tuple[type[Market], str]] = {
    "nordpool": (NordPool, "get_prices_for_date"),
    "tibber": (Tibber, "get_prices"),
    "energyzero": (EnergyZero, "get_energy_prices"),
    "easyenergy": (EasyEnergy, "get_energy_usage_prices"),
    "amberelectric": (Amber, "get_forecasts"),
}


def market_of(hass: HomeAssistant, entity_id: str) -> Market | None:
    """The custom Nord Pool integration has the built-in one's domain, but not its action."""
    entity = entity_registry.async_get(hass).async_get(entity_id)
    if entity is None or entity.platform not in MARKETS:
        return None
    kind, action = MARKETS[entity.platform]
    return kind(hass, entity) if hass.services.has_service(entity.platform, action) else None
