"""The price integrations are stood in for by actions that answer in their shapes."""

import re
from datetime import date, datetime, timedelta
from pathlib import Path

import pytest
import yaml
from homeassistant.core import SupportsResponse
from homeassistant.exceptions import HomeAssistantError, ServiceValidationError
from homeassistant.helpers import entity_registry
from homeassistant.helpers.template import Template
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.common import MockConfigEntry
from test_steering import repairs

HOUR = timedelta(hours=1)
PRICED = {"import_entities": ["sensor.price"], "import_vat": 20, "import_fee": 0.1}


def spot(time):
    return 0.02 if time.hour < 6 else 0.3


def hours(day):
    """Tomorrow is not published yet."""
    day = date.fromisoformat(str(day)[:10])
    if day > dt_util.now().date():
        raise HomeAssistantError("no data")
    return [dt_util.start_of_local_day(day) + k * HOUR for k in range(24)]


def amber(start):
    second = timedelta(seconds=1)
    return {"start_time": (start + second).isoformat(), "end_time": (start + HOUR).isoformat(), "per_kwh": spot(start)}


def stamps(data):
    return {"prices": [{"timestamp": str(dt_util.as_utc(t)), "price": spot(t)} for t in hours(data["start"])]}


def nord_pool(data):
    rows = [
        {"start": t.isoformat(), "end": (t + HOUR).isoformat(), "price": 1000 * spot(t)} for t in hours(data["date"])
    ]
    return {data["areas"][0]: rows}


def tibber(data):
    return {"prices": {"Home": [{"start_time": t.isoformat(), "price": spot(t)} for t in hours(data["start"])]}}


def forecasts(data):
    assert data["channel_type"] == "general"
    return {"forecasts": [amber(dt_util.now().replace(minute=0, second=0) + k * HOUR) for k in range(1, 24)]}


SOURCES = {
    "nordpool": ("NL-current_price", "get_prices_for_date", nord_pool),
    "tibber": ("home-id", "get_prices", tibber),
    "energyzero": ("1_today_energy_current_hour_price", "get_energy_prices", stamps),
    "easyenergy": ("1_today_energy_usage_current_hour_price", "get_energy_usage_prices", stamps),
    "amberelectric": ("site-current-general", "get_forecasts", forecasts),
}


def install(hass, platform, since=date.min):
    unique_id, action, answer = SOURCES[platform]
    entry = MockConfigEntry(domain=platform)
    entry.add_to_hass(hass)
    registry = entity_registry.async_get(hass)
    registry.async_get_or_create("sensor", platform, unique_id, config_entry=entry, suggested_object_id="price")
    present = amber(dt_util.now().replace(minute=0, second=0)) if platform == "amberelectric" else {}
    hass.states.async_set("sensor.price", "2", {"unit_of_measurement": "ct/kWh", **present})
    calls = []

    async def handle(call):
        calls.append(call)
        if call.data.get("date", date.max) < since:
            raise HomeAssistantError("too long ago")
        return answer(call.data)

    hass.services.async_register(platform, action, handle, supports_response=SupportsResponse.ONLY)
    return calls


@pytest.mark.parametrize("platform", SOURCES)
async def test_built_in_prices_come_from_their_actions(home, platform):
    install(home.hass, platform)
    await home.set_up(PRICED)
    for row in home.state("plan").attributes["periods"]:
        assert row["import_price"] == pytest.approx(1.2 * spot(datetime.fromisoformat(row["start"])) + 0.1), row
    assert home.state("mode").state == "force_charge"


@pytest.mark.parametrize("now", ["2026-10-14 12:31:00+02:00"])
async def test_a_source_is_not_asked_again_for_each_plan(home):
    calls = install(home.hass, "nordpool")
    await home.set_up(PRICED)
    await home.plan()
    assert len(calls) == 2
    await home.wait(minutes=15)
    assert [call.data["date"].day for call in calls] == [14, 15, 15]


async def test_a_custom_integrations_entity_is_passed_on_and_its_change_plans(home):
    rates = [{"start": t, "end": t + HOUR, "value_inc_vat": spot(t)} for t in hours(dt_util.now())]
    home.hass.states.async_set("sensor.price", "0.02", {"rates": rates, "entity_picture": "/x?token=secret"})
    await home.set_up(PRICED)
    assert home.state("mode").state == "force_charge"
    home.hass.states.async_set("sensor.price", "0.03", {"rates": rates})
    await home.settle()
    assert len(home.problems) == 2
    assert "secret" not in str(home.problems)


@pytest.mark.parametrize("entity_id", ["sensor.price", "sensor.base_rate", "input_number.rate"])
async def test_a_price_with_no_future_never_steers(home, entity_id):
    home.hass.states.async_set(entity_id, "-0.5", {"unit_of_measurement": "EUR/kWh"})
    await home.set_up({"import_entities": [entity_id]})
    await home.control()
    assert (home.state("status").state, home.writes) == ("price_has_no_future", [])
    assert repairs(home.hass) == {"price_has_no_future"}


async def test_a_price_that_is_said_to_be_fixed_is_used(home):
    home.hass.states.async_set("sensor.price", "25", {"unit_of_measurement": "ct/kWh"})
    await home.set_up(PRICED | {"import_is_fixed": True})
    assert {row["import_price"] for row in home.state("plan").attributes["periods"]} == {0.4}


async def test_with_no_provider_the_sun_is_learnt(home):
    await home.record("sensor.solar", lambda time: 2 if 10 <= time.hour < 15 else None)
    await home.set_up(solar_meters=["sensor.solar"], solar_forecasts=["gone"])
    periods = {row["start"][8:16]: row["solar"] for row in home.state("plan").attributes["periods"]}
    assert (periods["14T12:00"], periods["14T22:00"]) == (pytest.approx(2, abs=0.1), 0)
    assert "learnt from the meter" in home.state("status").attributes["warnings"][0]


async def test_a_backtest_takes_past_prices_from_the_action_or_statistics_and_names_days_with_neither(home):
    install(home.hass, "nordpool", since=date(2026, 10, 10))
    await home.record("sensor.price", lambda time: 100 * spot(time) if time.day > 5 else None, mean=True)
    await home.set_up(PRICED)
    report = await home.act("gridplan.backtest", response=True)
    assert report["days_without_prices"] == ["2026-10-04", "2026-10-05"]
    # A day takes 3 kWh at night, at 0.124, and 15 kWh at 0.46.
    assert [day["plain_bill"] for day in report["days"][1:-1]] == pytest.approx([7.272] * 5)
    assert max(report["bill"], report["timer_bill"]) < 0.7 * report["plain_bill"]


async def test_a_backtest_with_no_past_prices_says_so(home):
    install(home.hass, "amberelectric")
    await home.set_up(PRICED)
    with pytest.raises(ServiceValidationError, match="Days without prices: 2026-10-04, "):
        await home.act("gridplan.backtest", response=True)


async def test_comparing_tariffs_and_batteries(home):
    await home.set_up()
    tariffs, batteries = [{"name": "flat", "import_price": 0.3}], [{"capacity": 0}, {"capacity": 15, "price": 900}]
    report = await home.act("gridplan.compare", response=True, tariffs=tariffs, batteries=batteries)
    assert report["rows"][report["best"]]["choices"] == {"tariff": "today", "battery": "15 kWh"}
    assert report["rows"][4]["yearly_bill"] == pytest.approx(365 * 18 * 0.3, rel=0.01)
    with pytest.raises(HomeAssistantError, match="import_price"):
        await home.act("gridplan.compare", response=True, tariffs=[{"name": "slip", "import_prise": 0.3}])


@pytest.mark.parametrize("action", ["backtest", "compare"])
async def test_the_manuals_actions(home, action):
    await home.set_up()
    call = next(block for block in manual() if isinstance(block, dict) and block.get("action") == f"gridplan.{action}")
    assert (await home.act(call["action"], response=True, **call["data"])).keys() & {"bill", "best"}


async def test_the_manuals_elements_and_dashboard(home):
    *_, elements, dashboard = manual()
    await home.set_up(devices=[("element", {"element": elements})])
    assert (home.element("battery")["max_cycles"], float(home.state("pool_advised_power").state)) == (1, 1)
    entities, slots = dashboard["views"][0]["cards"]
    assert all(home.hass.states.get(entity_id) for entity_id in entities["entities"])
    assert "| 05:33 | force charge |" in Template(slots["content"], home.hass).async_render()


def manual():
    page = (Path(__file__).parents[3] / "docs/home-assistant.md").read_text()
    return [yaml.safe_load(block) for block in re.findall(r"```yaml\n(.*?)```", page, re.S)]
