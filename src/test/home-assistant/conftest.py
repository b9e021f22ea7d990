"""A Dutch home with a battery, an inverter of helpers, and a real function behind a relay."""

import json
import os
import urllib.error
import urllib.request
from datetime import timedelta

import custom_components.gridplan  # noqa: F401
import pytest
from homeassistant.components.recorder.models import StatisticMeanType
from homeassistant.components.recorder.statistics import async_import_statistics
from homeassistant.setup import async_setup_component
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry, async_fire_time_changed
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done
from pytest_homeassistant_custom_component.test_util.aiohttp import AiohttpClientMockResponse

URL = "http://gridplan.test:8080"
# The last cheap minutes of a night, when an empty battery must charge at full power.
NOW = "2026-10-14 05:33:20+02:00"
NIGHT = {"import_price": 0.4, "night_price": 0.05, "night_from": "00:00:00", "night_to": "06:00:00"}
BATTERY = {"level_entity": "sensor.level", "capacity": 10, "power": 4}
INVERTER = {
    "mode_entity": "input_select.mode",
    "charge_power_entity": "input_number.charge",
    "discharge_power_entity": "input_number.discharge",
}
MODES = {"self_consumption_option": "Auto", "force_charge_option": "In", "force_discharge_option": "Out"}
METERS = {"import_meters": ["sensor.import"], "home_meters": ["sensor.import"]}
DEFAULTS = {"reserve": 10, "efficiency": 95, "wear": 0, "charge_from_grid": True, "discharge_to_grid": True}
HANDED_BACK = ("Auto", 4000, 100)


class Home:
    def __init__(self, hass, freezer):
        self.hass, self.freezer = hass, freezer
        self.problems, self.writes = [], []
        self.token, self.down = None, False

    async def relay(self, method, url, data):
        self.problems.append(json.loads(data))
        if self.down:
            raise TimeoutError
        headers = self.client.mock_calls[-1][3]
        if self.token and headers.get("Authorization") != f"Bearer {self.token}":
            return AiohttpClientMockResponse(method, url, status=401)
        status, body = await self.hass.async_add_executor_job(post, data)
        return AiohttpClientMockResponse(method, url, status=status, response=body)

    async def record(self, statistic, value, days=10, mean=False):
        end = dt_util.utcnow().replace(minute=0, second=0, microsecond=0)
        rows, total = [], 0
        for hour in range(-24 * days, 0):
            start = end + timedelta(hours=hour)
            if (each := value(dt_util.as_local(start))) is not None:
                total += each
                rows.append({"start": start, "mean": each} if mean else {"start": start, "sum": total})
        kind = {"mean_type": StatisticMeanType.ARITHMETIC, "unit_class": None, "unit_of_measurement": "ct/kWh"}
        if not mean:
            kind = {"mean_type": StatisticMeanType.NONE, "unit_class": "energy", "unit_of_measurement": "kWh"}
        about = {"statistic_id": statistic, "source": "recorder", "name": None, "has_sum": not mean}
        async_import_statistics(self.hass, about | kind, rows)
        await async_wait_recording_done(self.hass)

    async def set_up(self, prices=NIGHT, steering=INVERTER | MODES, devices=(), **more):
        self.entry = MockConfigEntry(
            domain="gridplan",
            data={"url": URL, "token": "open-sesame"},
            options=METERS | BATTERY | DEFAULTS | prices | steering | more,
            subentries_data=[
                {"subentry_type": kind, "title": kind, "unique_id": None, "data": data} for kind, data in devices
            ],
        )
        self.entry.add_to_hass(self.hass)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.settle()

    async def settle(self):
        await self.hass.async_block_till_done(wait_background_tasks=True)

    async def act(self, action, response=False, **data):
        reply = await self.hass.services.async_call(*action.split("."), data, True, return_response=response)
        await self.settle()
        return reply

    async def control(self, on=True):
        await self.act("switch.turn_on" if on else "switch.turn_off", entity_id="switch.gridplan_control")

    async def plan(self):
        await self.act("button.press", entity_id="button.gridplan_plan_now")

    async def wait(self, **time):
        self.freezer.tick(timedelta(**time))
        async_fire_time_changed(self.hass)
        await self.settle()

    def state(self, name):
        return self.hass.states.get(f"sensor.gridplan_{name}")

    def element(self, name):
        return next(element for element in self.problems[-1]["elements"] if element["name"] == name)

    @property
    def inverter(self):
        mode, charge, discharge = (self.hass.states.get(entity_id).state for entity_id in INVERTER.values())
        return mode, float(charge), float(discharge)


def post(body):
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    try:
        reply = opener.open(os.environ["GRIDPLAN_URL"] + "/optimize", body)
    except urllib.error.HTTPError as error:
        reply = error
    with reply:
        return reply.status, reply.read()


@pytest.fixture
def now():
    return NOW


@pytest.fixture
async def home(freezer, now, recorder_mock, hass, enable_custom_integrations, aioclient_mock, socket_enabled):
    freezer.move_to(now)
    await hass.config.async_update(time_zone="Europe/Amsterdam", currency="EUR")
    numbers = {
        "charge": {"min": 0, "max": 6000, "step": 100, "initial": 4000, "unit_of_measurement": "W"},
        "discharge": {"min": 0, "max": 100, "step": 1, "initial": 100, "unit_of_measurement": "%"},
    }
    helpers = {
        "input_select": {"mode": {"options": ["Auto", "In", "Out"]}},
        "input_number": numbers,
        "input_boolean": {"charger": {}, "heater": {}},
    }
    for domain in helpers:
        assert await async_setup_component(hass, domain, helpers)
    hass.states.async_set("sensor.level", "15", {"unit_of_measurement": "%"})
    home = Home(hass, freezer)
    home.client = aioclient_mock
    aioclient_mock.post(f"{URL}/optimize", side_effect=home.relay)
    hass.bus.async_listen(
        "call_service", lambda event: event.data["domain"] in helpers and home.writes.append(event.data)
    )
    await home.record("sensor.import", lambda time: 2 if 17 <= time.hour < 21 else 0.5)
    return home
