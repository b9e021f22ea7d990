"""Seeded homes that combine features: tariffs, batteries, a car, hot water, a pool and a washer."""

import math
import random
from collections.abc import Iterator
from typing import Any

Element = dict[str, Any]
HORIZONS = ([(36, 60)], [(1, 15), (71, 30)], [(96, 15)], [(12, 5), (22, 30), (24, 60)])
STEPS = [{"up_to": 2, "cost": 12}, {"up_to": 5, "cost": 20}, {"up_to": 10, "cost": 34}, {"cost": 50}]


def _bump(hour: float, middle: float, width: float) -> float:
    return math.exp(-(((hour - middle) / width) ** 2))


def _grid(draw: random.Random, clock: list[float]) -> Element:
    spot = [round(0.09 + 0.1 * _bump(h, 19, 2) - 0.08 * _bump(h, 13, 3) + draw.gauss(0, 0.01), 4) for h in clock]
    night = [0.07 if h < 5.5 else 0.27 for h in clock]
    buy, sell = draw.choice([(0.3, 0.08), (night, 0.05), (night, 0.15), ([p + 0.15 for p in spot], spot)])
    charge = draw.choice(
        [None, None, None, {"price": 3, "peak_so_far": 2}, {"steps": STEPS, "interval_minutes": 60, "peak_so_far": 3}]
    )
    limits = {"import_limit": draw.choice([9, 17, 24]), "export_limit": draw.choice([5, 15])}
    charges = {"demand_charges": [charge]} if charge else {}
    return {"type": "grid", "name": "grid", "import_price": buy, "export_price": sell, **limits, **charges}


def _battery(draw: random.Random, name: str) -> Element:
    power = draw.choice([2.5, 3.6, 5])
    return {
        "type": "battery",
        "name": name,
        "capacity": draw.choice([5, 9.5, 13.5]),
        "initial_charge_percentage": draw.randrange(10, 100),
        "efficiency": 95,
        "max_charge_power": power,
        "max_discharge_power": power,
        "salvage_value": 0.1,
        **draw.choice([{}, {}, {}, {"charge_from_grid": False}, {"discharge_to_grid": False}]),
    }


def _hot_water(draw: random.Random, clock: list[float]) -> list[Element]:
    tank = {
        "type": "heat_store",
        "name": "tank",
        "litres": draw.choice([150, 300]),
        "initial_temperature": draw.randrange(47, 58),
        "min_temperature": 45,
        "max_temperature": 65,
        "loss": 0.002,
        "demand": [1.5 if int(h) in (7, 20, 21) else 0 for h in clock],
    }
    return [tank, {"type": "heat_pump", "name": "heater", "max_power": 3, "min_power": 3, "heats": [{"store": "tank"}]}]


def _home(draw: random.Random) -> dict[str, Any]:
    tiers = draw.choice(HORIZONS)
    hour, clock = float(draw.randrange(24)), []
    start = f"2026-06-01T{int(hour):02}:{45 if tiers[0] == (1, 15) else 0:02}:00Z"
    for count, minutes in tiers:
        for _ in range(count):
            clock.append(hour % 24)
            hour += minutes / 60
    load = [round((0.25 + _bump(h, 7.5, 1) + 1.8 * _bump(h, 19, 2)) * draw.uniform(0.7, 1.3), 3) for h in clock]
    peak = draw.uniform(0, 7)
    sun = [round(peak * max(0, math.sin(math.pi * (h - 6) / 13)) ** 3, 3) for h in clock]
    car = {
        "type": "ev",
        "name": "car",
        "capacity": 60,
        "initial_charge_percentage": draw.randrange(45, 75),
        "min_charge_power": 1.4,
        "max_charge_power": 7.4,
        "targets": [{"boundary": len(clock) * 2 // 3, "percentage": 80}],
    }
    pool = {"type": "deferrable_load", "name": "pool", "energy": 6, "max_power": 2, "min_power": 1}
    cycle = [{"minutes": 30, "power": 2.1}, {"minutes": 60, "power": 0.3}]
    parts: list[tuple[float, list[Element]]] = [
        (0.85, [_battery(draw, "battery")]),
        (0.2, [_battery(draw, "second battery")]),
        (0.4, [car]),
        (0.4, _hot_water(draw, clock)),
        (0.3, [{**pool, "min_run_minutes": 60}]),
        (0.3, [{"type": "appliance", "name": "washer", "profile": cycle}]),
    ]
    return {
        "horizon": {"start": start, "periods": [{"count": count, "minutes": minutes} for count, minutes in tiers]},
        "elements": [
            _grid(draw, clock),
            {"type": "load", "name": "house", "forecast": load},
            {"type": "solar", "name": "roof", "forecast": sun},
            *(element for odds, elements in parts if draw.random() < odds for element in elements),
        ],
    }


def combined_homes(count: int) -> Iterator[tuple[str, dict[str, Any]]]:
    for seed in range(count):
        yield f"combined home {seed}", _home(random.Random(seed))
