"""The state that is carried from call to call, and across a restart."""

from copy import deepcopy
from datetime import datetime, timedelta
from typing import Any

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import Store

from .const import DOMAIN, Json

RECENT = timedelta(minutes=15)
MONTHLY = "peak_so_far", "peaks_so_far"
DAILY = "cycles_so_far", "energy_so_far", "used", "initial_solar_percentage"


class Memory:
    def __init__(self, hass: HomeAssistant) -> None:
        self.store = Store[Json](hass, 1, DOMAIN)
        self.data: Json = {}

    async def load(self) -> None:
        self.data = await self.store.async_load() or {}

    async def set(self, name: str, value: bool) -> None:
        """Whether it steers is written at once, so that it is known after a power cut."""
        if self.data.get(name, False) != value:
            self.data[name] = value
            await self.store.async_save(self.data)

    def peak(self, measured: float, now: datetime) -> float:
        """The month's peak outlives the statistics that showed it."""
        month = f"{now:%Y-%m}"
        self.data["peak"] = {month: max(measured, self.data.get("peak", {}).get(month, 0))}
        return round(float(self.data["peak"][month]), 3)

    def recall(self, problem: Json, now: datetime) -> None:
        """Puts the state into the problem. Until the last plan's first period is over, its start still holds."""
        due = datetime.fromisoformat(self.data["due"]) if "due" in self.data else now
        if now.timestamp() >= due.timestamp():
            self.data["present"] = {
                name: {path: value for path, value in state.items() if _lasts(path, due, now)}
                for name, state in self.data.get("next", {}).items()
            }
        problem["elements"] = elements = deepcopy(problem["elements"])
        for element in elements:
            for path, value in self.data.get("present", {}).get(element["name"], {}).items():
                _put(element, path.split("/"), value)
            if mode := self.data.get("modes", {}).get(element["name"]):
                element.setdefault("mode_now", mode)

    def note(self, result: Json) -> None:
        plans = result["elements"]
        self.data["due"] = result["horizon"]["boundaries"][1]
        self.data["next"] = {name: plan["next"] for name, plan in plans.items() if "next" in plan}
        self.data["modes"] = {
            name: plan["now"]["control"]["mode"] for name, plan in plans.items() if "control" in plan.get("now", {})
        }
        self.store.async_delay_save(lambda: self.data, 60)


def _lasts(path: str, then: datetime, now: datetime) -> bool:
    """After a pause, a count still holds within its own day or month, and a running time does not."""
    if now.timestamp() - then.timestamp() < RECENT.total_seconds():
        return True
    steps = path.split("/")
    if path == "netting_so_far" or any(step in MONTHLY for step in steps):
        return (then.year, then.month) == (now.year, now.month)
    return steps[-1] in DAILY and steps[0] != "demand_charges" and then.date() == now.date()


def _put(owner: Any, steps: list[str], value: float) -> None:
    """What was measured or typed stands. State for a part that the element no longer has is let go."""
    step, rest = steps[0], steps[1:]
    if isinstance(owner, list):
        if not rest and int(step) == len(owner):
            owner.append(value)
        elif rest and int(step) < len(owner):
            _put(owner[int(step)], rest, value)
    elif not rest:
        owner.setdefault(step, value)
    elif step in owner or step == "peaks_so_far":
        _put(owner.setdefault(step, []), rest, value)
