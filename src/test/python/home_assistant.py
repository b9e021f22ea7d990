"""Runs the blueprint, as docs/blueprint.md fills it in, through Jinja and a real function: home_assistant.py PACKAGE.

The stand-ins below copy what Home Assistant documents: attributes can hold datetimes, to_json refuses those, and a
rendered template that reads as a Python literal becomes that value.
"""
import ast
import json
import re
import sys
import unittest
from datetime import datetime, timedelta, timezone
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import yaml
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from support import ROOT, harness

PACKAGE = sys.argv.pop(1)
RECIPE = yaml.safe_load("\n".join(re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/blueprint.md").read_text(), re.S)))
MIDNIGHT = datetime(2026, 1, 14, tzinfo=ZoneInfo("Europe/Stockholm"))
NOW = MIDNIGHT + timedelta(hours=4, minutes=35, seconds=0.4)


def blueprint(inputs):
    class Loader(yaml.SafeLoader):
        pass

    Loader.add_constructor("!input", lambda _, node: inputs(node.value))
    return yaml.load((ROOT / "infra/home-assistant/blueprint.yaml").read_text(), Loader)


DECLARED = {name: field for section in blueprint(str)["blueprint"]["input"].values() for name, field in section["input"].items()}
GIVEN = RECIPE["automation"][0]["use_blueprint"]["input"]
AUTOMATION = blueprint(lambda name: GIVEN[name] if name in GIVEN else DECLARED[name]["default"])


class States:
    def __init__(self, soc="20", published=False, plugged="off"):
        def at(hours):
            return MIDNIGHT + timedelta(hours=hours)

        def prices(day):
            return [{"start": at(24 * day + q / 4), "end": at(24 * day + q / 4 + 0.25), "value": 0.2 if q < 20 else 3} for q in range(96)]

        def sun(day):
            return {"detailedForecast": [{"period_start": at(24 * day + h / 2), "pv_estimate": 0.2 if 20 <= h < 28 else 0} for h in range(48)]}

        self.all = {
            "sensor.nordpool": ("0.2", {"unit_of_measurement": "SEK/kWh", "price_in_cents": False, "raw_today": prices(0),
                                        "raw_tomorrow": prices(1) if published else [], "tomorrow": None}),
            "sensor.solcast_pv_forecast_forecast_today": ("0.8", sun(0)),
            "sensor.solcast_pv_forecast_forecast_tomorrow": ("0.8", sun(1)),
            "sensor.solar_power": ("0", {"unit_of_measurement": "W"}),
            "sensor.house_power": ("1700", {"unit_of_measurement": "W", "friendly_name": "Åsa's \"house\""}),
            "sensor.battery_level": (soc, {"unit_of_measurement": "%"}),
            "sensor.car_level": ("70", {}),
            "binary_sensor.car_plugged_in": (plugged, {}),
        }

    def __call__(self, name):
        return self.all[name][0]

    def __getitem__(self, name):
        return SimpleNamespace(attributes=self.all[name][1], last_updated=NOW)


class Run:
    """One run of the automation. With no function, the command fails as it does when nothing listens."""

    def __init__(self, function, states, trigger="0", replaced=True):
        self.function, self.replaced, self.inverter, self.results = function, replaced, [], []
        self.jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
        self.jinja.filters["to_json"] = json.dumps
        self.jinja.globals.update(now=lambda: NOW, as_timestamp=lambda text: datetime.fromisoformat(text).timestamp(), timedelta=timedelta, states=states, is_state=lambda name, state: states(name) == state,
                                  has_value=lambda name: states(name) not in ("unknown", "unavailable"))
        self.steps([{"variables": AUTOMATION["variables"]}, *AUTOMATION["actions"]], {"trigger": SimpleNamespace(id=trigger)})

    def render(self, value, variables, native=True):
        if isinstance(value, dict):
            return {key: self.render(item, variables) for key, item in value.items()}
        if isinstance(value, list):
            return [self.render(item, variables) for item in value]
        if not isinstance(value, str) or "{" not in value:
            return value
        text = self.jinja.from_string(value).render(variables).strip()
        try:
            return ast.literal_eval(text) if native else text
        except (ValueError, SyntaxError):
            return text

    def steps(self, steps, variables):
        for step in steps:
            if "variables" in step:
                for name, value in step["variables"].items():
                    variables[name] = self.render(value, variables)
            elif "if" in step:
                self.steps(step["then"] if self.render(step["if"], variables) else step.get("else", []), variables)
            elif "choose" in step:
                self.steps(next((each["sequence"] for each in step["choose"] if self.render(each["conditions"], variables)), step["default"]), variables)
            elif "sequence" in step:
                self.steps(step["sequence"], variables)
            elif "wait_for_trigger" in step:
                variables["wait"] = SimpleNamespace(trigger={} if self.replaced else None)
            elif "event" in step:
                assert step["event"] == RECIPE["template"][0]["trigger"][0]["event_type"]
                self.results.append(self.render(step["event_data"], variables)["result"])
            else:
                self.act(step, self.render(step["data"], variables), variables)

    def act(self, step, data, variables):
        if step["action"] == "script.inverter":
            self.inverter.append(data)
        elif step["action"] == "recorder.get_statistics":
            hours = [(MIDNIGHT + timedelta(hours=k)).astimezone(timezone.utc).isoformat() for k in range(-667, 5)]
            variables[step["response_variable"]] = {"statistics": {data["statistic_ids"][0]: [
                {"start": start, "end": end, "mean": 1.2} for start, end in zip(hours, hours[1:])]}}
        elif self.function:
            command = RECIPE["rest_command"][step["action"].removeprefix("rest_command.")]
            status, _, body = self.function.request(self.render(command["payload"], data, native=False).encode())
            variables[step["response_variable"]] = {"status": status, "content": json.loads(body)}
        else:
            assert step["continue_on_error"]

    def sensors(self):
        event = {"trigger": SimpleNamespace(event=SimpleNamespace(data={"result": self.results[-1]}))}
        return {sensor["name"].removeprefix("Gridplan "): (self.render(sensor["state"], event), self.render(sensor.get("attributes", {}), event))
                for sensor in RECIPE["template"][0]["sensor"] if self.render(sensor.get("availability", True), event)}


FALLBACK = {"mode": "auto", "charge": 5, "discharge": 5, "export": 11}


class Recipe(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.function = cls.enterClassContext(harness.HttpFunction(PACKAGE))

    def test_the_last_cheap_minutes_are_used_to_charge(self):
        for published in (False, True):
            run = Run(self.function, States(published=published))
            self.assertEqual(("optimal", {"errors": [], "warnings": []}), run.sensors()["status"])
            self.assertEqual([{"mode": "charge", "charge": 5, "export": 11}], run.inverter)
            self.assertEqual(("force_charge", {"min_power": 5, "max_power": 5, "import_cap": 11, "export_cap": 11}), run.sensors()["mode"])
            plans = run.results[0]["elements"]
            self.assertEqual(([1.1], [0.16], [1.7]), (plans["grid"]["import_price"], plans["grid"]["export_price"], plans["house"]["power"]))

    def test_a_car_that_is_plugged_in_is_planned(self):
        self.assertGreaterEqual(Run(self.function, States(plugged="on")).sensors()["car power"][0], 4.14)

    def test_no_plan_and_no_answer_fall_back(self):
        for function, soc, status in ((self.function, "unavailable", "invalid"), (None, "20", "no_answer")):
            run = Run(function, States(soc))
            self.assertEqual([FALLBACK], run.inverter)
            self.assertEqual({"status": status}, {name: state for name, (state, _) in run.sensors().items()})

    def test_a_price_with_no_future_does_not_steer(self):
        states = States()
        states.all["sensor.nordpool"] = ("0.2", {"unit_of_measurement": "SEK/kWh"})
        run = Run(self.function, states)
        self.assertEqual(([FALLBACK], "price_has_no_future"), (run.inverter, run.sensors()["status"][0]))

    def test_stale_advice_and_a_restart_fall_back(self):
        stale = Run(self.function, States(), replaced=False)
        self.assertEqual(("charge", FALLBACK, ["status"]), (stale.inverter[0]["mode"], stale.inverter[1], list(stale.sensors())))
        self.assertEqual(FALLBACK, Run(self.function, States(), trigger="start").inverter[0])

    def test_the_keys_are_those_of_home_assistants_schemas(self):
        self.assertLessEqual(set(GIVEN), set(DECLARED))
        for field in DECLARED.values():
            self.assertLessEqual(set(field), {"name", "description", "default", "selector"})
            self.assertLessEqual(set(field["selector"]), {"entity", "number", "template", "action"})
        addon = yaml.safe_load((ROOT / "infra/home-assistant/addon/config.yaml").read_text())
        self.assertLessEqual({"name", "version", "slug", "description", "arch"}, set(addon))
        self.assertIn(f"//local-{addon['slug']}:{addon['ingress_port']}/", RECIPE["rest_command"]["gridplan"]["url"])
        self.assertIn(f"<version>{addon['version']}</version>", (ROOT / "pom.xml").read_text())


unittest.main()
