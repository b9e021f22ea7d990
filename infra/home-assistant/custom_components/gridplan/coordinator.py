"""Plans every five minutes, steers by the plan, and hands the inverter back whenever there is none."""

import asyncio
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, Event, EventStateChangedData, HassJob, HomeAssistant, callback
from homeassistant.helpers import issue_registry
from homeassistant.helpers.event import (
    async_track_point_in_utc_time,
    async_track_state_change_event,
    async_track_utc_time_change,
)
from homeassistant.helpers.start import async_at_started
from homeassistant.helpers.update_coordinator import DataUpdateCoordinator
from homeassistant.util import dt as dt_util

from . import client, meters
from .const import DOMAIN, LOGGER, Json, NoPlan
from .memory import Memory
from .problem import Home
from .steering import Steering

type GridplanEntry = ConfigEntry[Planner]

# The next plan has this long to arrive, after the time for which the last one holds.
GRACE = timedelta(seconds=60)
GATHER_SECONDS = 25
REPAIRS = "price_has_no_future", "no_answer", "no_plan", "cannot_steer"
FAILURES_BEFORE_REPAIR = 3


@dataclass(frozen=True)
class Advice:
    status: str
    result: Json | None = None
    warnings: list[str] = field(default_factory=list)
    error: str | None = None


class Planner(DataUpdateCoordinator[Advice]):
    config_entry: GridplanEntry

    def __init__(self, hass: HomeAssistant, entry: GridplanEntry, memory: Memory) -> None:
        super().__init__(hass, LOGGER, config_entry=entry, name=DOMAIN)
        self.data = Advice("starting")
        self.home, self.memory = Home(hass, entry), memory
        self.last_problem: Json | None = None
        self._steering = Steering(hass, entry)
        self._writing = asyncio.Lock()
        self._cancel_expiry: CALLBACK_TYPE | None = None
        self._failures = 0
        self._closed = False

    @property
    def controls(self) -> bool:
        return bool(self.memory.data.get("control"))

    @callback
    def start(self) -> None:
        hass, entry = self.hass, self.config_entry
        plugs = [device.data["plug_entity"] for device in entry.subentries.values() if "plug_entity" in device.data]
        watched = [*self.home.prices[0].entities, *self.home.prices[1].entities, *plugs]
        written = [entry.options.get(f"{name}_entity") for name in ("mode", "charge_power", "discharge_power")]
        # The recorder compiles its five minutes at the tenth second, and a demand charge needs them.
        second = 15 if entry.options.get("demand_price") else 1
        for remove in (
            async_track_utc_time_change(hass, self._tick, minute="/5", second=second),
            async_track_state_change_event(hass, watched, self._changed),
            async_track_state_change_event(hass, [name for name in written if name], self._returned),
            async_at_started(hass, self._tick),
            # This runs before the inverter's own integration is told to stop.
            hass.async_add_shutdown_job(HassJob(self.close)),
        ):
            entry.async_on_unload(remove)

    async def close(self) -> None:
        self._closed = True
        self._expire_at(None)
        await self._steer(None)
        await self.memory.store.async_save(self.memory.data)

    async def set_control(self, on: bool) -> None:
        await self.memory.set("control", on)
        self.async_update_listeners()
        await self._steer(self.data.result)

    @callback
    def _tick(self, _: object) -> None:
        if self.hass.is_running:
            self.config_entry.async_create_background_task(self.hass, self.async_refresh(), "gridplan plan")

    async def _changed(self, _: Event[EventStateChangedData]) -> None:
        if self.data.status != "starting":
            await self.async_request_refresh()

    async def _returned(self, event: Event[EventStateChangedData]) -> None:
        """An inverter that was out of reach may have missed its last command."""
        old, new = event.data["old_state"], event.data["new_state"]
        if (old is None or old.state == "unavailable") and new and new.state != "unavailable":
            await self._steer(self.data.result)

    async def _async_update_data(self) -> Advice:
        try:
            advice = await self._plan(dt_util.now())
        except NoPlan as reason:
            advice = Advice(reason.status, error=reason.detail)
        except Exception as fault:
            # Whatever went wrong, the inverter must not stay forced.
            LOGGER.exception("Planning failed")
            advice = Advice("no_plan", error=repr(fault))
        await self._adopt(advice)
        return self.data

    async def _plan(self, now: datetime) -> Advice:
        try:
            async with asyncio.timeout(GATHER_SECONDS):
                problem, warnings = await self.home.problem(now)
                await self._measure_peak(problem["elements"][0], now)
        except TimeoutError as late:
            raise NoPlan("no_plan", "The prices or the recorder did not answer in time.") from late
        self.memory.recall(problem, now)
        self.last_problem = problem
        result = await client.optimize(self.hass, self.config_entry.data, problem)
        for price in self.home.prices:
            price.require_future(result)
        self.memory.note(result)
        return Advice(result["status"], result, warnings + [warning["message"] for warning in result["warnings"]])

    async def _measure_peak(self, grid: Json, now: datetime) -> None:
        """The meter knows the peak better than the last plan does, which the home may not have followed."""
        charge: Json = next(iter(grid.get("demand_charges", [])), {})
        settings = self.home.settings
        if settings.get("demand_price") and charge.keys() == {"price", "interval_minutes", "min_peak"}:
            peak, so_far = await meters.peak(self.hass, settings, now)
            charge |= {"peak_so_far": self.memory.peak(peak, now), "energy_so_far": round(so_far, 4)}

    async def _adopt(self, advice: Advice) -> None:
        if self._closed:
            return
        if advice.error and not self.data.error:
            LOGGER.warning("There is no plan: %s", advice.error)
        elif self.data.error and not advice.error:
            LOGGER.info("There is a plan again")
        self.data = advice
        self._expire_at(advice.result)
        await self._steer(advice.result)
        self._failures = self._failures + 1 if advice.error else 0
        if advice.status == "wrong_token":
            self.config_entry.async_start_reauth(self.hass)
        self._repair("price_has_no_future", advice.error if advice.status == "price_has_no_future" else None)
        for status in "no_answer", "no_plan":
            lasting = advice.status == status and self._failures >= FAILURES_BEFORE_REPAIR
            self._repair(status, advice.error if lasting else None)

    def _expire_at(self, result: Json | None) -> None:
        if self._cancel_expiry:
            self._cancel_expiry()
        self._cancel_expiry = None
        if result:
            minutes = min(5, result["elements"]["battery"]["now"]["control"]["minutes"])
            start = dt_util.as_utc(datetime.fromisoformat(result["horizon"]["boundaries"][0]))
            until = start + timedelta(minutes=minutes) + GRACE
            self._cancel_expiry = async_track_point_in_utc_time(self.hass, self._expired, until)

    async def _expired(self, _: datetime) -> None:
        self._cancel_expiry = None
        await self._adopt(Advice("no_plan", error="The advice ran out before a new plan came."))
        self.async_update_listeners()

    async def _steer(self, result: Json | None) -> None:
        """It is on record as steering until a hand-back has worked, so that a failed one is tried again."""
        async with self._writing:
            follows = result is not None and self.controls and not self._closed
            if not follows and not self.memory.data.get("steering"):
                return
            await self.memory.set("steering", True)
            faults = await self._steering.follow(result if follows else None)
            await self.memory.set("steering", follows or bool(faults))
            self._repair("cannot_steer", " ".join(faults) or None)

    def _repair(self, key: str, detail: str | None) -> None:
        if detail is None:
            issue_registry.async_delete_issue(self.hass, DOMAIN, key)
            return
        issue_registry.async_create_issue(
            self.hass,
            DOMAIN,
            key,
            is_fixable=False,
            severity=issue_registry.IssueSeverity.ERROR,
            translation_key=key,
            # A repair is rendered as Markdown, and the detail stands in a block of code.
            translation_placeholders={"detail": " ".join(detail.replace("`", "'").split())},
        )
