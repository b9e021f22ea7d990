"""Seeded problems for the benchmark: a hybrid home at several sizes, and the cases that need an on/off search."""
import math
import random


def home(periods, minutes, batteries=1, price_shift=0.0):
    noise = random.Random(1)
    clock = [(t + 0.5) * minutes / 60 for t in range(periods)]
    hourly = [noise.gauss(0, 0.012) for _ in range(int(clock[-1]) + 1)]
    cloud = [noise.uniform(0.2, 1) for _ in range(int(clock[-1] / 24) + 1)]

    def bump(hour, middle, width):
        return math.exp(-((hour % 24 - middle) / width) ** 2)

    spot = [0.09 + price_shift + 0.1 * bump(h, 19, 2) - 0.05 * bump(h, 13, 3) + hourly[int(h)] for h in clock]
    load = [batteries * (0.25 + bump(h, 7.5, 1) + 1.8 * bump(h, 19, 2)) * noise.uniform(0.7, 1.3) for h in clock]
    sun = [batteries * 7 * cloud[int(h / 24)] * max(0, math.sin(math.pi * (h % 24 - 6) / 13)) ** 2 for h in clock]

    def rounded(values):
        return [round(value, 4) for value in values]

    return {
        "horizon": {"periods": [{"count": periods, "minutes": minutes}]},
        "elements": [
            {"type": "node", "name": "home"},
            {"type": "grid", "name": "grid", "connection": "home", "import_price": rounded(p + 0.15 for p in spot),
             "export_price": rounded(spot), "import_limit": 17 * batteries, "export_limit": 10 * batteries},
            {"type": "load", "name": "house", "connection": "home", "forecast": rounded(load)},
            {"type": "inverter", "name": "dc", "connection": "home", "max_power_dc_to_ac": 6 * batteries,
             "max_power_ac_to_dc": 6 * batteries, "efficiency_dc_to_ac": 97, "efficiency_ac_to_dc": 97},
            {"type": "solar", "name": "roof", "connection": "dc", "forecast": rounded(sun)},
            *({"type": "battery", "name": f"battery {k}", "connection": "dc", "capacity": 10 + k % 7,
               "initial_charge_percentage": 50, "min_charge_percentage": 10, "efficiency": 97 - k % 5,
               "max_charge_power": 5, "max_discharge_power": 5, "discharge_cost": 0.02 + k / 2000, "salvage_value": 0.1}
              for k in range(batteries)),
        ],
    }


def generated():
    for periods in (110, 576, 2016, 20160):
        yield f"{periods} periods of 5 minutes", home(periods, 5)
    for periods in (876, 8760):
        yield f"{periods} hours", home(periods, 60)
    for batteries in (1, 5, 50):
        yield f"192 periods, batteries: {batteries}", home(192, 15, batteries)
    yield "192 periods, paid to import", home(192, 15, price_shift=-0.25)
    upside_down = home(192, 15)
    grid = upside_down["elements"][1]
    grid["export_price"] = [price + 0.05 for price in grid["import_price"]]
    yield "192 periods, export above import", upside_down
    stepped = home(192, 15)
    stepped["elements"] += [
        {"type": "deferrable_load", "name": "pump", "connection": "home", "energy": 6, "max_power": 2, "min_power": 2},
        {"type": "ev", "name": "car", "connection": "home", "capacity": 60, "initial_charge_percentage": 50,
         "max_charge_power": 3.7, "min_charge_power": 3.7, "targets": [{"boundary": 124, "percentage": 80}]}]
    yield "192 periods, on/off pump and charger", stepped
