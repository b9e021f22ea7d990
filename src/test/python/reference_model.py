"""The manual's equations for a site on one bus, as a plain MILP for HiGHS. It shares no formulation with the planner."""
import itertools
import math
from collections import defaultdict

import numpy
from scipy.optimize import Bounds, LinearConstraint, milp

BIG = 250


class Sum:
    """A linear expression: a coefficient for each variable's index, and the constant under None."""

    def __init__(self, terms):
        self.terms = terms

    def __add__(self, other):
        other = other.terms if isinstance(other, Sum) else {None: other}
        return Sum({key: self.terms.get(key, 0) + other.get(key, 0) for key in {*self.terms, *other}})

    def __mul__(self, factor):
        return Sum({key: value * factor for key, value in self.terms.items()})

    def __sub__(self, other):
        return self + other * -1

    def __rsub__(self, other):
        return self * -1 + other

    __radd__, __rmul__ = __add__, __mul__


class Site:
    def __init__(self, problem):
        tier = problem["horizon"]["periods"][0]
        self.minutes, self.dt, self.periods = tier["minutes"], tier["minutes"] / 60, range(tier["count"])
        self.columns, self.rows, self.cost, self.series = [], [], Sum({}), {}
        self.net = [Sum({}) for _ in self.periods]
        self.heat = defaultdict(lambda: [0] * len(self.periods))
        for element in sorted(problem["elements"], key=lambda each: each["type"] == "heat_store"):
            getattr(self, element["type"])(element)
        for net in self.net:
            self.hold(net, 0, 0)

    def variable(self, low=0, high=BIG, whole=False):
        self.columns.append((low, high, whole))
        return Sum({len(self.columns) - 1: 1})

    def switch(self):
        return self.variable(0, 1, True)

    def hold(self, expression, low=-math.inf, high=math.inf):
        self.rows.append((Sum({}) + expression, low, high))

    def power(self, element, name, sign, most):
        """kW in each period, which the result calls `name`. A source has the sign 1."""
        self.series[element["name"], name] = flow = [self.variable(0, at(most, t)) for t in self.periods]
        self.net = [net + sign * kw for net, kw in zip(self.net, flow)]
        return flow

    def one_of(self, first, second):
        way = self.switch()
        self.hold(first - BIG * way, high=0)
        self.hold(second + BIG * way, high=BIG)

    def groups(self, minutes):
        """The periods in each interval of the clock."""
        found = defaultdict(list)
        for t in self.periods:
            found[t * self.minutes // minutes].append(t)
        return list(found.values())

    def load(self, e):
        self.net = [net - kw for net, kw in zip(self.net, e["forecast"])]

    def solar(self, e):
        self.power(e, "power", 1, e["forecast"])

    def grid(self, e):
        flows = {"import": self.power(e, "power_import", 1, e["import_limit"]), "export": self.power(e, "power_export", -1, e["export_limit"])}
        for bought, sold in zip(*flows.values()):
            self.one_of(bought, sold)
        self.cost += e.get("standing_charge", 0) * len(self.periods) * self.dt / 24
        for group in self.groups(e.get("netting_minutes", self.minutes)):
            bought, sold = self.variable(), self.variable()
            self.one_of(bought, sold)
            self.hold(bought - sold - sum(flows["import"][t] - flows["export"][t] for t in group) * self.dt, 0, 0)
            self.cost += sum(bought * e["import_price"][t] - sold * e["export_price"][t] for t in group) * (1 / len(group))
        for allowance in e.get("allowances", []):
            self.allowance(allowance, flows[allowance["direction"]])
        for charge in e.get("demand_charges", []):
            self.demand_charge(charge, flows["import"])

    def allowance(self, e, flow):
        """counted = min(what is left, the energy in the window)"""
        for day, group in enumerate(self.groups(1440 if "reset" in e else math.inf)):
            left = max(0, e["energy"] - (0 if day else e.get("used", 0)))
            counted, unused, beyond = self.variable(), self.variable(), self.variable()
            self.one_of(unused, beyond)
            self.hold(counted + unused, left, left)
            self.hold(counted + beyond - sum(flow[t] * at(e.get("window", 1), t) for t in group) * self.dt, 0, 0)
            self.cost -= e["bonus"] * counted

    def demand_charge(self, e, imports):
        count, earlier, minutes = e.get("peaks", 1), e.get("peaks_so_far", []), e.get("interval_minutes", self.minutes)
        days = [self.variable(0 if day else e["peak_so_far"]) for day in range(len(self.groups(1440)))]
        for group in self.groups(minutes):
            energy = sum(imports[t] * at(e.get("window", 1), t) for t in group) * self.minutes
            self.hold(days[group[0] * self.minutes // 1440] - energy * (1 / minutes), 0)
        # The mean of the highest days is at least the mean of any choice of them.
        peak = self.variable()
        for chosen in itertools.combinations(days + earlier + [0] * count, count):
            self.hold(peak * count - sum(chosen), 0)
        reached = sum(sorted([*earlier, e["peak_so_far"]])[-count:]) / count
        if "price" in e:
            self.cost += e["price"] * (peak - reached)
            return
        steps = [(self.switch(), step.get("up_to", BIG), step["cost"]) for step in e["steps"]]
        self.hold(sum(on for on, _, _ in steps), 1, 1)
        self.hold(sum(on * top for on, top, _ in steps) - peak, 0)
        self.cost += sum(on * cost for on, _, cost in steps) - next(cost for _, top, cost in steps if reached <= top + 1e-9)

    def battery(self, e):
        capacity, eta, floor = e["capacity"], e["efficiency"] / 100, e["capacity"] * e["min_charge_percentage"] / 100
        charge, discharge = self.power(e, "power_charge", -1, e["max_charge_power"]), self.power(e, "power_discharge", 1, e["max_discharge_power"])
        self.series[e["name"], "energy_stored"] = level = [self.variable(floor if "cyclic" in e else 0, capacity) for _ in range(len(charge) + 1)]
        self.hold(level[0] - (level[-1] if "cyclic" in e else capacity * e["initial_charge_percentage"] / 100), 0, 0)
        for t in self.periods:
            out, spared = self.switch(), self.variable(0, e.get("standby_power", 0))
            self.hold(charge[t] + BIG * out, high=BIG)
            self.hold(discharge[t] - BIG * out, high=0)
            self.hold(discharge[t] - e.get("min_discharge_power", 0) * out, 0)
            self.hold(level[t + 1] - floor * out, 0)
            # Only a store that ends empty is spared some of its standby drain.
            self.one_of(spared, level[t + 1])
            kept = (1 - e.get("self_discharge", 0) / 100) ** self.dt
            self.hold(kept * level[t] + (eta * charge[t] - discharge[t] * (1 / eta) - e.get("standby_power", 0) + spared) * self.dt - level[t + 1], 0, 0)
            for field, flow in (("charge_taper", charge), ("discharge_taper", discharge)):
                if field in e:
                    self.hold(self.curve(e[field], (level[t] + level[t + 1]) * (50 / capacity)) - flow[t], 0)
        self.cost -= e.get("salvage_value", 0) * (level[-1] - floor)

    def curve(self, points, percent):
        """The value of a taper: one of its pieces is chosen, and a position along it."""
        points = [(point["percentage"], point["power"]) for point in points]
        points = [(0, points[0][1]), *points, (100, points[-1][1])]
        pieces = [(self.switch(), self.variable(0, 1), a, b) for a, b in zip(points, points[1:])]
        self.hold(sum(on for on, *_ in pieces), 1, 1)
        for on, along, *_ in pieces:
            self.hold(on - along, 0)
        x, y = (sum(on * a[k] + along * (b[k] - a[k]) for on, along, a, b in pieces) for k in (0, 1))
        self.hold(x - percent, 0, 0)
        return y

    def machine(self, e, sign):
        power = self.power(e, "power", sign, e["max_power"])
        on = [self.switch() for _ in self.periods]
        starts = 0
        for t in self.periods:
            self.hold(power[t] - e["max_power"] * on[t], high=0)
            self.hold(power[t] - e.get("min_power", 0) * on[t], 0)
            change = on[t] - (on[t - 1] if t else int("on_for_minutes" in e))
            for later in self.periods[t:]:
                if (later - t) * self.minutes < e.get("min_run_minutes", 0):
                    self.hold(on[later] - change, 0)
                if (later - t) * self.minutes < e.get("min_off_minutes", 0):
                    self.hold(on[later] - change, high=1)
            if e.get("on_for_minutes", math.inf) + t * self.minutes < e.get("min_run_minutes", 0):
                self.hold(on[t], 1)
            if e.get("off_for_minutes", math.inf) + t * self.minutes < e.get("min_off_minutes", 0):
                self.hold(on[t], high=0)
            start = self.variable(0, 1)
            self.hold(start - change, 0)
            starts += start
        self.hold(starts, high=e.get("max_starts", math.inf))
        self.cost += e.get("start_cost", 0) * starts + e.get("running_cost", 0) * self.dt * sum(on)
        return power

    def generator(self, e):
        power = self.machine(e, 1)
        self.cost += sum(kw * price for kw, price in zip(power, e["fuel_cost"])) * self.dt

    def deferrable_load(self, e):
        short = self.variable()
        self.hold(sum(self.machine(e, -1)) * self.dt + short, e["energy"], e["energy"])
        self.cost += e["shortfall_cost"] * short

    def heat_pump(self, e):
        for t, power in enumerate(self.machine(e, -1)):
            shares = [self.variable() for _ in e["heats"]]
            self.hold(sum(shares) - power, 0, 0)
            for share, use in zip(shares, e["heats"]):
                self.heat[use["store"]][t] += share * use["cop"][t] * (-1 if use.get("cools") else 1)

    def heat_store(self, e):
        capacity, loss, before = e["heat_capacity"], e.get("loss", 0), e["initial_temperature"]
        kept = math.exp(-loss * self.dt / capacity)
        self.series[e["name"], "temperature"] = temperatures = [self.variable(before, before)]
        for t in self.periods:
            heat = self.heat[e["name"]][t] + at(e.get("gains", 0), t) - at(e.get("demand", 0), t)
            after, outside = self.variable(-BIG), self.variable()
            rise = (1 - kept) * (e["ambient_temperature"][t] + heat * (1 / loss)) if loss else heat * (self.dt / capacity)
            self.hold(kept * temperatures[-1] + rise - after, 0, 0)
            self.hold(after + outside, e["min_temperature"])
            self.hold(after - outside, high=e["max_temperature"])
            self.cost += e["discomfort_cost"] * self.dt * outside
            temperatures.append(after)
        self.cost -= e.get("salvage_value", 0) * capacity * (temperatures[-1] - e["min_temperature"])

    def least_cost(self, plan=None):
        """The optimum; with a result's elements, the cost of that plan. None if the model has no such plan."""
        rows = list(self.rows)
        for (name, field), variables in self.series.items() if plan else []:
            rows += [(variable, value - 2e-5, value + 2e-5) for variable, value in zip(variables, plan[name][field], strict=True)]
        matrix = numpy.zeros((len(rows) + 1, len(self.columns) + 1))
        for k, expression in enumerate([self.cost, *(row[0] for row in rows)]):
            for column, coefficient in expression.terms.items():
                matrix[k, -1 if column is None else column] = coefficient
        low, high, whole = zip(*self.columns)
        limits = LinearConstraint(matrix[1:, :-1], *(numpy.array([row[k] for row in rows]) - matrix[1:, -1] for k in (1, 2)))
        answer = milp(matrix[0, :-1], integrality=whole, bounds=Bounds(low, high), constraints=limits, options={"mip_rel_gap": 0, "presolve": False})
        return answer.fun + matrix[0, -1] if answer.success else None


def at(series, t):
    return series[t] if isinstance(series, list) else series
