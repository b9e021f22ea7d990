"""Tells the inverter and the devices what to do, and only what they are not doing already."""

import asyncio
from collections.abc import Awaitable
from dataclasses import asdict, dataclass
from typing import Self

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context, HomeAssistant, State, split_entity_id
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.script import Script, async_validate_actions_config

from . import devices, meters
from .const import DOMAIN, SELF_CONSUMPTION, Json, Settings

# Many inverters keep settings in flash memory, so a change of under this share of full power is not written.
DEADBAND = 0.01
WRITE_SECONDS = 10


@dataclass(frozen=True)
class Command:
    """In kW. The user's actions get these as variables."""

    mode: str
    charge_limit: float
    discharge_limit: float
    forced_power: float = 0
    import_cap: float | None = None
    export_cap: float | None = None
    solar_limit: float | None = None

    @classmethod
    def advised(cls, result: Json) -> Self:
        plans = result["elements"]
        band, caps = plans["battery"]["now"]["control"], plans["grid"].get("now", {})
        least, most = round(band["min_power"], 2), round(band["max_power"], 2)
        solar_limit = plans.get("roof", {}).get("now", {}).get("power_limit")
        limits = max(most, 0), max(-least, 0), max(least, -most, 0)
        return cls(band["mode"], *limits, caps.get("import_cap"), caps.get("export_cap"), solar_limit)

    @classmethod
    def plain(cls, settings: Settings) -> Self:
        power = settings["power"]
        return cls(SELF_CONSUMPTION, power, power, 0, settings.get("import_limit"), settings.get("export_limit"))


def units_per_kw(state: State, settings: Settings) -> float | None:
    """None for a unit that the settings cannot convert."""
    amps = 1000 / settings["voltage"] if settings.get("voltage") else None
    factors: dict[str, float | None] = {"W": 1000, "kW": 1, "%": 100 / settings["power"], "A": amps}
    return factors.get(state.attributes.get("unit_of_measurement", ""))


class Steering:
    def __init__(self, hass: HomeAssistant, entry: ConfigEntry) -> None:
        # The entry is changed before it is reloaded, and what was steered until then must be handed back.
        self.hass, self.settings, self.devices = hass, entry.options, list(entry.subentries.values())
        self._last: Command | None = None

    async def follow(self, result: Json | None) -> list[str]:
        """With no result, it hands everything back. Returns what could not be written."""
        plain = Command.plain(self.settings)
        faults = await self._inverter(plain if result is None else Command.advised(result))
        if faults and result is not None:
            # Half of a command could leave the battery forced at the wrong power.
            await self._inverter(plain)
        for device in self.devices:
            if "switch_entity" in device.data:
                # A device with no advice is left on, to charge at once or to follow its thermostat.
                kw = None if result is None else devices.advised_power(result, device.data["name"])
                on = kw is None or kw >= device.data["power"] / 2
                faults += await _faults(self._switch(device.data["switch_entity"], "on" if on else "off"))
        return faults

    async def _inverter(self, command: Command) -> list[str]:
        """A forced mode is entered only once its power is set, and left before the powers are raised."""
        if "mode_entity" not in self.settings:
            return await _faults(self._actions(command)) if "self_consumption_actions" in self.settings else []
        option = self.settings[f"{command.mode}_option"]
        if command.mode == SELF_CONSUMPTION:
            limits = self._number("charge", command.charge_limit), self._number("discharge", command.discharge_limit)
            return await _faults(self._select(option), *limits)
        way = command.mode.removeprefix("force_")
        return await _faults(self._number(way, command.forced_power)) or await _faults(self._select(option))

    def _state(self, entity_id: str) -> State:
        state = self.hass.states.get(entity_id)
        if state is None or state.state == "unavailable":
            raise HomeAssistantError(f"{entity_id} is unavailable.")
        return state

    async def _call(self, entity_id: str, action: str, **data: object) -> None:
        domain = split_entity_id(entity_id)[0]
        async with asyncio.timeout(WRITE_SECONDS):
            await self.hass.services.async_call(domain, action, {"entity_id": entity_id, **data}, blocking=True)

    async def _select(self, option: str) -> None:
        if self._state(self.settings["mode_entity"]).state != option:
            await self._call(self.settings["mode_entity"], "select_option", option=option)

    async def _switch(self, entity_id: str, wanted: str) -> None:
        if self._state(entity_id).state != wanted:
            await self._call(entity_id, f"turn_{wanted}")

    async def _number(self, way: str, kw: float) -> None:
        if not (entity_id := self.settings.get(f"{way}_power_entity")):
            return
        state = self._state(entity_id)
        scale = units_per_kw(state, self.settings)
        if scale is None:
            raise HomeAssistantError(f"{entity_id} is not in W, kW, % or A.")
        least, most, step = (state.attributes[name] for name in ("min", "max", "step"))
        value = round(min(most, least + step * round(max(0, kw * scale - least) / step)), 6)
        exact = kw in (0, self.settings["power"])
        present = meters.number(self.hass, entity_id)
        slack = max(step / 2, 0 if exact else DEADBAND * self.settings["power"] * scale)
        if present is None or abs(present - value) > slack:
            await self._call(entity_id, "set_value", value=value)

    async def _actions(self, command: Command) -> None:
        """An action's effect cannot be read back, so it runs when the advice changes."""
        if command != self._last:
            self._last = None
            config = cv.SCRIPT_SCHEMA(self.settings[f"{command.mode}_actions"])
            script = Script(self.hass, await async_validate_actions_config(self.hass, config), command.mode, DOMAIN)
            try:
                async with asyncio.timeout(6 * WRITE_SECONDS):
                    await script.async_run(asdict(command), Context())
            finally:
                await script.async_unload()
            self._last = command


async def _faults(*writes: Awaitable[None]) -> list[str]:
    """Another integration may raise anything, and the other settings must still be written."""
    faults = []
    for write in writes:
        try:
            await write
        except Exception as error:
            faults.append(str(error) or type(error).__name__)
    return faults
