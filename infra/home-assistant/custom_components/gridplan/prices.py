"""The import and the export price, ahead and in the past."""

from collections import defaultdict
from datetime import datetime
from statistics import fmean
from typing import Any, Literal

from homeassistant.core import HomeAssistant

from . import meters
from .const import Json, NoPlan, Settings
from .markets import DAY, Market, market_of


def state_object(hass: HomeAssistant, entity_id: str) -> Json:
    """An entity as the function reads it. A picture's address can hold a token."""
    state = hass.states.get(entity_id)
    if state is None:
        return {"entity_id": entity_id, "state": "unavailable", "attributes": {}}
    attributes = {
        name: value for name, value in state.attributes.items() if name not in ("entity_picture", "access_token")
    }
    return {"entity_id": entity_id, "state": state.state, "attributes": attributes, "last_updated": state.last_updated}


class Price:
    """One direction's price: from entities or typed in, times a factor, plus a fee."""

    def __init__(self, hass: HomeAssistant, settings: Settings, way: Literal["import", "export"]) -> None:
        self.hass, self.settings, self.way = hass, settings, way
        self.entities: list[str] = settings.get(f"{way}_entities", [])
        # Whether it must have a future.
        self.varies = bool(self.entities) and not settings.get(f"{way}_is_fixed")
        self._market: Market | None = None

    @property
    def market(self) -> Market | None:
        """It is sought until found, since its integration may be set up after this one."""
        if self._market is None and self.varies:
            self._market = market_of(self.hass, self.entities[0])
        return self._market

    def _charged(self, series: Any) -> Json:
        factor = 1 + self.settings.get(f"{self.way}_vat", 0) / 100
        fee = {"value": self.settings.get(f"{self.way}_fee", 0)}
        return {"sum": [{"sum": [series], "scale": factor}, {"daily": [fee], "unit": "¤/kWh"}]}

    def _fixed(self) -> Any:
        if self.entities:
            state = state_object(self.hass, self.entities[0])
            return f"{state['state']} {state['attributes'].get('unit_of_measurement', '')}".strip()
        entries = [{"value": self.settings.get(f"{self.way}_price", 0)}]
        if self.way == "import" and "night_price" in self.settings:
            night = {"from": self.settings["night_from"][:5], "to": self.settings["night_to"][:5]}
            entries.append(night | {"value": self.settings["night_price"]})
        return {"daily": entries, "unit": "¤/kWh"}

    async def ahead(self, now: datetime) -> Json:
        if not self.varies:
            return self._charged(self._fixed())
        if not self.market:
            states = [state_object(self.hass, entity_id) for entity_id in self.entities]
            return self._charged({"entity": states, "beyond": "repeat_daily"})
        if series := await self.market.forecast(now):
            return self._charged(series)
        raise NoPlan("no_plan", f"The integration of {self.entities[0]} has no prices for today.")

    def require_future(self, result: Json) -> None:
        """A price that only says what it is now would be taken to last for ever."""
        path = f"/elements/0/{self.way}_price"
        stale = any(
            warning["code"] in ("present_value_only", "stale_data") and warning["path"].startswith(path)
            for warning in result["warnings"]
        )
        prices = result["elements"]["grid"][f"{self.way}_price"]
        if self.varies and (stale or (not self.market and min(prices) == max(prices))):
            raise NoPlan("price_has_no_future", ", ".join(self.entities))

    async def past(self, start: datetime, end: datetime) -> tuple[Json, meters.Rows | None]:
        """The series, and where the price varies, the hours that it is known for."""
        if not self.varies:
            return self._charged(self._fixed()), None
        hours = await self._recorded(start)
        if market := self.market:
            prices = defaultdict(list)
            day, misses = end.astimezone(market.zone).date(), 0
            # A source keeps only so many days, so a week without any is the end of its past.
            while day >= start.astimezone(market.zone).date() and misses < 7:
                response = await market.day(day)
                misses = 0 if response else misses + 1
                for time, price in market.points(response) if response else []:
                    prices[int(time) // meters.HOUR * meters.HOUR].append(price)
                day -= DAY
            hours |= {hour: fmean(each) for hour, each in prices.items()}
        return self._charged(meters.hourly(hours) | {"beyond": "hold", "unit": "¤/kWh"}) if hours else {}, hours

    async def _recorded(self, start: datetime) -> meters.Rows:
        """The hourly means of the first entity that has statistics, for a kWh."""
        means = await meters.statistics(self.hass, self.entities, start, "mean")
        for entity_id in self.entities:
            if means[entity_id]:
                unit = state_object(self.hass, entity_id)["attributes"].get("unit_of_measurement", "")
                money, _, energy = unit.lower().partition("/")
                cents = money.strip() in ("c", "ct", "cent", "¢", "p", "öre", "øre")
                factor = {"mwh": 0.001, "wh": 1000}.get(energy.strip(), 1) / (100 if cents else 1)
                return {hour: factor * price for hour, price in means[entity_id].items()}
        return {}
