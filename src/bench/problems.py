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
    yield "192 periods, heat", heated()
    yield "192 periods, heat with run rules", heated(min_power=0.8, min_run_minutes=60, min_off_minutes=30)
    uncertain = home(96, 15)
    yield "96 periods, one outcome", home(96, 15)
    load, noise = uncertain["elements"][2], random.Random(2)
    load["forecast"] = {"scenarios": [[round(kw * level, 4) for kw in load["forecast"]] for level in (noise.uniform(0.6, 1.4) for _ in range(12))]}
    yield "96 periods, twelve outcomes", uncertain


def heated(**rules):
    """A battery, a car, and a tank and a house on one heat pump."""
    site = home(192, 15)
    outside = [round(3 - 4 * math.cos((t / 4 - 3) * math.pi / 12), 2) for t in range(192)]
    site["elements"] += [
        {"type": "ev", "name": "car", "connection": "home", "capacity": 60, "initial_charge_percentage": 50, "max_charge_power": 7,
         "targets": [{"boundary": 124, "percentage": 80}]},
        {"type": "heat_store", "name": "tank", "litres": 250, "loss": 0.002, "initial_temperature": 50, "min_temperature": 45,
         "max_temperature": 58, "demand": [2 if t % 96 // 4 in (7, 20, 21) else 0 for t in range(192)]},
        {"type": "heat_store", "name": "rooms", "heat_capacity": 8, "loss": 0.18, "initial_temperature": 20.5, "min_temperature": 20,
         "max_temperature": 22, "ambient_temperature": outside},
        {"type": "heat_pump", "name": "pump", "connection": "home", "max_power": 3, **rules, "heats": [
            {"store": store, "cop": {"carnot_share": 0.45, "supply_temperature": supply, "source_temperature": outside}}
            for store, supply in (("tank", 58), ("rooms", 35))]}]
    return site


def households(count=40):
    """A day of quarter hours from 17:00, with a car and an on/off heater, under four kinds of tariff."""
    for seed in range(count):
        noise = random.Random(seed)
        site = home(164, 15)
        _, grid, load, _, roof, battery = site["elements"]
        clock = [(17 + t / 4) % 24 for t in range(96)]
        spot = [round(price + noise.gauss(0, 0.01), 4) for price in grid["export_price"][68:]]
        kind, buy, sell = [
            ("spot", [price + 0.15 for price in spot], spot),
            ("two rates", [0.18 if h < 7 else 0.32 for h in clock], 0.06),
            ("negative noon", [price + (-0.08 if 11 <= h < 15 else 0.1) for price, h in zip(spot, clock)], [price - 0.09 for price in spot]),
            ("night below export", [0.07 if h >= 23.5 or h < 5.5 else 0.27 for h in clock], 0.15)][seed % 4]
        grid.update(import_price=buy, export_price=sell)
        for element in load, roof:
            level = noise.uniform(0.5, 1.2)
            element["forecast"] = [round(kw * level, 4) for kw in element["forecast"][68:]]
        battery.update(capacity=noise.choice((5, 9.5, 13.5)), initial_charge_percentage=noise.randrange(20, 90), early_charge_incentive=0)
        site["horizon"]["periods"][0]["count"] = 96
        site["elements"] += [
            {"type": "ev", "name": "car", "connection": "home", "capacity": 64, "initial_charge_percentage": noise.randrange(25, 65),
             "max_charge_power": 7, "min_charge_power": 1.4, "targets": [{"boundary": 56, "percentage": 80}]},
            {"type": "deferrable_load", "name": "heater", "connection": "home", "energy": 0.75 * noise.randrange(4, 12), "max_power": 3, "min_power": 3}]
        yield f"{seed}: {kind}", site
