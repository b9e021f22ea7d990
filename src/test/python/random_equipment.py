"""Seeded random sites with heat, hardware, run rules and tariffs. Every series is a list, and every period equally long."""
import random


def site(seed):
    draw = random.Random(seed)
    periods, minutes = draw.randint(4, 8), draw.choice([15, 30, 60, 60, 480])
    hours = minutes / 60

    def value(low, high):
        return round(draw.uniform(low, high), draw.choice([1, 1, 3]))

    def series(low, high):
        return [value(low, high) for _ in range(periods)]

    def some(odds, **fields):
        return fields if draw.random() < odds else {}

    def window():
        return some(0.4, window=[draw.choice([0, 1, 1]) for _ in range(periods)])

    def taper():
        return [{"percentage": percent, "power": value(0.2, 5)} for percent in sorted(draw.sample(range(0, 101, 10), draw.randint(2, 4)))]

    def run_rules(most):
        state = draw.choice([{}, {"on_for_minutes": draw.choice([5, minutes])}, {"off_for_minutes": draw.choice([5, minutes])}])
        return some(0.7, min_power=value(0.5, most), **state, **some(0.5, min_run_minutes=draw.choice([1.5, 2, 3]) * minutes),
                    **some(0.5, min_off_minutes=draw.choice([1.5, 2, 3]) * minutes), **some(0.3, max_starts=draw.randint(1, 2)),
                    **some(0.4, start_cost=value(0, 0.5)))

    def demand_charge():
        steps = [{"up_to": 2, "cost": 1}, {"up_to": 4, "cost": value(1.1, 2)}, {"cost": value(2.1, 4)}]
        days = some(0.4, peaks=draw.randint(2, 3), peaks_so_far=[value(0, 5) for _ in range(draw.randint(0, 3))])
        interval = some(0.5, interval_minutes=2 * minutes) if minutes <= 60 else {}
        return {**draw.choice([{"price": value(0.1, 1)}, {"steps": steps}]), "peak_so_far": value(0, 3), **days, **(interval or window())}

    def allowance():
        return {"direction": draw.choice(["import", "export"]), "energy": value(1, 4) * hours, "bonus": draw.choice([-1, 1, 1]) * value(0.1, 0.3),
                **some(0.3, used=value(0, 1)), **some(0.5, reset="daily"), **window()}

    def heat_store(name, low):
        return {"type": "heat_store", "name": name, "heat_capacity": value(0.3, 4) * hours, "initial_temperature": value(low - 3, low + 6),
                "min_temperature": low, "max_temperature": low + 4, "discomfort_cost": value(0.1, 2),
                **some(0.7, loss=value(0.1, 0.3), ambient_temperature=series(0, 30)), **some(0.5, demand=series(0, 3)),
                **some(0.3, gains=series(0, 3)), **some(0.3, salvage_value=value(0, 0.1))}

    shift = draw.choice([0, 0, 0, 0.2])
    extra = some(0.25, netting_minutes=2 * minutes) if minutes <= 60 else {}
    elements = [
        {"type": "grid", "name": "grid", "import_price": series(0.1 - shift, 0.5), "export_price": series(-shift, 0.1 + shift),
         "import_limit": 30, "export_limit": 30, **some(0.3, standing_charge=value(0, 1)), **some(0.4, demand_charges=[demand_charge()]),
         **(extra or some(0.4, allowances=[allowance() for _ in range(draw.randint(1, 2))]))},
        {"type": "load", "name": "house", "forecast": series(0, 3)},
        {"type": "solar", "name": "roof", "forecast": [max(0, kw) for kw in series(-3, 6)]},
    ]
    if draw.random() < 0.7:
        level = some(0.8, initial_charge_percentage=value(20, 100), salvage_value=value(0, 0.3)) or {"cyclic": True}
        elements.append({
            "type": "battery", "name": "battery", "capacity": value(4, 10) * hours, "efficiency": value(85, 100), "early_charge_incentive": 0,
            "max_charge_power": value(2, 5), "max_discharge_power": value(2, 5), "min_charge_percentage": draw.choice([0, 10, 20]), **level,
            **some(0.4, charge_taper=taper()), **some(0.3, discharge_taper=taper()), **some(0.3, min_discharge_power=value(0.5, 2)),
            **some(0.3, self_discharge=value(0.1, 1)), **some(0.3, standby_power=value(0.05, 0.2))})
    if draw.random() < 0.35:
        elements.append({"type": "generator", "name": "generator", "max_power": 4, "fuel_cost": series(0.1, 0.4),
                         **some(0.5, running_cost=value(0, 0.3)), **run_rules(3)})
    if draw.random() < 0.3:
        elements.append({"type": "deferrable_load", "name": "pool", "max_power": 2, "energy": value(1, periods) * hours,
                         "shortfall_cost": value(0.2, 1), **run_rules(2)})
    if draw.random() < 0.45:
        stores = [heat_store("rooms", 19), heat_store("tank", 45)][:draw.randint(1, 2)]
        heats = [{"store": store["name"], "cop": series(1, 4), **some(0.15, cools=True)} for store in stores]
        elements += [*stores, {"type": "heat_pump", "name": "pump", "max_power": 3, "heats": heats, **run_rules(2)}]
    return {"horizon": {"start": "2026-03-02T00:00:00Z", "periods": [{"count": periods, "minutes": minutes}]}, "elements": elements}
