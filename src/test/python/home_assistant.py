"""Runs the recipe in docs/home-assistant.md through Jinja and a real function: home_assistant.py JAR_OR_EXECUTABLE.

The stand-ins below copy what Home Assistant documents: attributes can hold datetimes, to_json refuses those, and a
rendered template that reads as a Python literal becomes that value.
"""
import ast
import json
import re
import sys
import unittest
from datetime import datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import yaml
from jinja2 import StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from support import ROOT, harness

PACKAGE = sys.argv.pop(1)
RECIPE = yaml.safe_load("\n".join(re.findall(r"```yaml\n(.*?)```", (ROOT / "docs/home-assistant.md").read_text(), re.S)[:3]))
MIDNIGHT = datetime(2026, 1, 14, tzinfo=ZoneInfo("Europe/Stockholm"))


def entities(soc, tomorrow_published):
    def at(hours):
        return MIDNIGHT + timedelta(hours=hours)

    def prices(day):
        return [{"start": at(24 * day + q / 4), "end": at(24 * day + q / 4 + 0.25), "value": 0.02 if q < 20 else 0.3} for q in range(96)]

    def sun(day):
        return {"detailedForecast": [{"period_start": at(24 * day + h / 2), "pv_estimate": 0.2 if 20 <= h < 28 else 0} for h in range(48)]}

    return {
        "sensor.nordpool": ("0.02", {"unit_of_measurement": "EUR/kWh", "raw_today": prices(0), "raw_tomorrow": prices(1) if tomorrow_published else []}),
        "sensor.solcast_pv_forecast_forecast_today": ("0.8", sun(0)),
        "sensor.solcast_pv_forecast_forecast_tomorrow": ("0.8", sun(1)),
        "sensor.battery_level": (soc, {}),
    }


def renderer(states):
    jinja = ImmutableSandboxedEnvironment(undefined=StrictUndefined)
    jinja.filters["to_json"] = json.dumps
    jinja.globals.update(now=lambda: MIDNIGHT + timedelta(hours=4, minutes=5, seconds=0.4),
                         states=lambda name: states[name][0], state_attr=lambda name, key: states[name][1].get(key))

    def render(value, variables, native=True):
        if isinstance(value, dict):
            return {key: render(item, variables) for key, item in value.items()}
        if isinstance(value, list):
            return [render(item, variables) for item in value]
        if not isinstance(value, str) or "{" not in value:
            return value
        text = jinja.from_string(value).render(variables).strip()
        try:
            return ast.literal_eval(text) if native else text
        except (ValueError, SyntaxError):
            return text

    return render


class Recipe(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.function = cls.enterClassContext(harness.HttpFunction(PACKAGE))

    def sensors(self, soc="20", tomorrow_published=False):
        """Runs the automation, and returns the problem's result and each sensor's state."""
        render = renderer(entities(soc, tomorrow_published))
        variables = {}
        for step in RECIPE["automation"][0]["actions"]:
            if "variables" in step:
                for name, value in step["variables"].items():
                    variables[name] = render(value, variables)
            elif "action" in step:
                command = RECIPE["rest_command"][step["action"].removeprefix("rest_command.")]
                status, _, body = self.function.request(render(command["payload"], render(step["data"], variables), native=False).encode())
                variables[step["response_variable"]] = {"status": status, "content": json.loads(body)}
            else:
                self.assertEqual(RECIPE["template"][0]["triggers"][0]["event_type"], step["event"])
                trigger = {"trigger": SimpleNamespace(event=SimpleNamespace(data=render(step["event_data"], variables)))}
        return json.loads(body), {
            sensor["name"]: render(sensor["state"], trigger) if render(sensor.get("availability", True), trigger) else "unavailable"
            for sensor in RECIPE["template"][0]["sensor"]}

    def test_the_last_cheap_hour_is_used_to_charge(self):
        for published in (False, True):
            result, sensors = self.sensors(tomorrow_published=published)
            self.assertEqual([], result["warnings"])
            self.assertEqual("2026-01-14T04:05:00+01:00", result["horizon"]["boundaries"][0])
            self.assertEqual({"Gridplan status": "optimal", "Gridplan battery action": "charge_from_grid", "Gridplan battery power": 5,
                              "Gridplan price": 0.15, "Gridplan savings": result["baseline"]["savings"]}, sensors)

    def test_a_sensor_that_is_down_leaves_no_stale_advice(self):
        result, sensors = self.sensors(soc="unavailable")
        self.assertIn("sensor.battery_level", result["errors"][0]["message"])
        self.assertEqual("invalid", sensors.pop("Gridplan status"))
        self.assertEqual({"unavailable"}, set(sensors.values()))


unittest.main()
