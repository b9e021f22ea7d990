import json

import pytest
from conftest import HANDED_BACK, INVERTER, post
from custom_components.gridplan.diagnostics import async_get_config_entry_diagnostics
from homeassistant.helpers import issue_registry
from homeassistant.helpers.json import json_bytes
from pytest_homeassistant_custom_component.common import async_mock_service

CHARGING = ("In", 4000, 100)
CAR = {
    "name": "Car",
    "plug_entity": "binary_sensor.plug",
    "level_entity": "sensor.car",
    "capacity": 50,
    "power": 7,
    "min_power": 1.4,
    "target": 80,
    "ready_by": "07:00:00",
    "switch_entity": "input_boolean.charger",
}
HEATER = {
    "name": "Boiler",
    "temperature_entity": "sensor.tank",
    "litres": 200,
    "power": 3,
    "cop": 1,
    "min_temperature": 45,
    "max_temperature": 60,
    "daily_energy": 6,
    "switch_entity": "input_boolean.heater",
}


def repairs(hass):
    return {key for domain, key in issue_registry.async_get(hass).issues if domain == "gridplan"}


async def test_it_watches_until_switched_on_and_writes_only_what_differs(home):
    await home.set_up()
    assert (home.state("mode").state, home.writes) == ("force_charge", [])
    assert home.state("next_change").state == "2026-10-14T04:00:00+00:00"
    assert home.state("plan").attributes["periods"][0]["battery"] == 4
    await home.control()
    await home.plan()
    assert (home.inverter, len(home.writes)) == (CHARGING, 1)
    assert home.element("battery")["mode_now"] == "force_charge"
    await home.control(False)
    assert home.inverter == HANDED_BACK


async def test_it_plans_every_five_minutes(home):
    await home.set_up()
    await home.wait(minutes=1, seconds=42)
    assert [problem["horizon"]["start"][11:16] for problem in home.problems] == ["05:33", "05:35"]


async def test_a_held_battery_is_written_in_the_numbers_own_unit(home):
    home.hass.states.async_set("sensor.level", "100", {"unit_of_measurement": "%"})
    await home.set_up()
    await home.control()
    assert (home.inverter[0], home.inverter[2]) == ("Auto", 0)


async def test_a_wrong_token_hands_back_and_asks_for_the_new_one(home):
    await home.set_up()
    await home.control()
    home.token = "changed"
    await home.plan()
    assert (home.inverter, home.state("status").state) == (HANDED_BACK, "wrong_token")
    (flow,) = home.hass.config_entries.flow.async_progress()
    answer = home.hass.config_entries.flow.async_configure
    assert (await answer(flow["flow_id"], dict(home.entry.data)))["errors"] == {"token": "invalid_auth"}
    await answer(flow["flow_id"], home.entry.data | {"token": "changed"})
    await home.settle()
    assert home.inverter == CHARGING


async def test_a_lasting_failure_raises_a_repair_that_a_plan_clears(home):
    await home.set_up()
    await home.control()
    home.down = True
    await home.plan()
    assert (home.inverter, home.state("mode").state, repairs(home.hass)) == (HANDED_BACK, "unavailable", set())
    await home.plan()
    await home.plan()
    assert repairs(home.hass) == {"no_answer"}
    home.down = False
    await home.plan()
    assert (home.inverter, repairs(home.hass)) == (CHARGING, set())


async def test_advice_that_runs_out_hands_back(home, monkeypatch):
    await home.set_up()
    await home.control()

    async def never():
        pass

    monkeypatch.setattr(home.entry.runtime_data, "async_refresh", never)
    await home.wait(minutes=2)
    assert home.inverter == CHARGING
    await home.wait(minutes=2)
    assert home.inverter == HANDED_BACK


async def test_stopping_during_a_forced_charge_hands_back(home):
    await home.set_up()
    await home.control()
    seen = []
    home.hass.bus.async_listen("homeassistant_stop", lambda _: seen.append(home.inverter))
    await home.hass.async_stop()
    assert seen == [HANDED_BACK]


@pytest.mark.parametrize(("down", "inverter"), [(True, HANDED_BACK), (False, CHARGING)])
async def test_a_restart_after_a_power_cut_during_a_forced_charge(home, hass_storage, down, inverter):
    saved = {"control": True, "steering": True, "modes": {"battery": "force_charge"}}
    hass_storage["gridplan"] = {"version": 1, "key": "gridplan", "data": saved}
    await home.act("input_select.select_option", entity_id="input_select.mode", option="In")
    home.down = down
    await home.set_up()
    assert (home.inverter, home.element("battery")["mode_now"]) == (inverter, "force_charge")


async def test_a_hand_back_that_failed_is_made_when_the_inverter_returns(home):
    await home.set_up()
    await home.control()
    forced = home.hass.states.get(INVERTER["mode_entity"])
    home.hass.states.async_set(forced.entity_id, "unavailable")
    await home.control(False)
    assert repairs(home.hass) == {"cannot_steer"}
    home.hass.states.async_set(forced.entity_id, forced.state, forced.attributes)
    await home.settle()
    assert (home.inverter, repairs(home.hass)) == (HANDED_BACK, set())


async def test_a_mode_is_not_forced_if_its_power_cannot_be_set(home):
    await home.set_up()
    home.hass.states.async_set(INVERTER["charge_power_entity"], "unavailable")
    await home.control()
    assert home.hass.states.get(INVERTER["mode_entity"]).state == "Auto"


async def test_the_users_actions_run_when_the_advice_changes(home):
    calls = async_mock_service(home.hass, "test", "inverter")
    actions = {
        f"{mode}_actions": [{"action": "test.inverter", "data": {"mode": mode, "kw": "{{ forced_power }}"}}]
        for mode in ("self_consumption", "force_charge", "force_discharge")
    }
    await home.set_up(steering=actions)
    await home.control()
    await home.plan()
    await home.hass.config_entries.async_unload(home.entry.entry_id)
    assert [call.data for call in calls] == [{"mode": "force_charge", "kw": 4}, {"mode": "self_consumption", "kw": 0}]


async def test_plugging_a_car_in_plans_it(home):
    states = home.hass.states
    states.async_set("binary_sensor.plug", "off")
    states.async_set("sensor.car", "40", {"unit_of_measurement": "%"})
    await home.set_up(devices=[("car", CAR)])
    await home.control()
    assert home.state("car_advised_power").state == "unknown"
    states.async_set("binary_sensor.plug", "on")
    await home.settle()
    assert (home.state("car_advised_power").state, states.get("input_boolean.charger").state) == ("7.0", "on")
    states.async_set("sensor.car", "80", {"unit_of_measurement": "%"})
    await home.plan()
    assert states.get("input_boolean.charger").state == "off"
    states.async_set("sensor.car", "unavailable")
    await home.plan()
    assert "sensor.car has no reading" in home.state("status").attributes["warnings"][0]
    assert (home.inverter, states.get("input_boolean.charger").state) == (CHARGING, "on")


async def test_a_water_heater_heats_before_the_night_ends(home):
    home.hass.states.async_set("sensor.tank", "46", {"unit_of_measurement": "°C"})
    await home.set_up(devices=[("water_heater", HEATER)])
    assert home.state("boiler_advised_power").state == "3.0"


async def test_state_is_carried_across_calls_and_a_restart(home):
    amended = {"name": "grid", "demand_charges": [{"price": 0.001}]}
    await home.set_up(devices=[("element", {"element": amended})])
    await home.plan()
    assert "peak_so_far" not in home.element("grid")["demand_charges"][0]
    await home.wait(minutes=1, seconds=42)
    await home.hass.config_entries.async_reload(home.entry.entry_id)
    await home.settle()
    assert home.element("grid")["demand_charges"][0]["peak_so_far"] == pytest.approx(4.5, abs=0.1)
    await home.wait(days=18)
    assert "peak_so_far" not in home.element("grid")["demand_charges"][0]


async def test_a_demand_charges_peak_comes_from_the_meter(home):
    await home.set_up(demand_price=4, demand_minutes="15")
    assert home.element("grid")["demand_charges"][0]["peak_so_far"] == 2
    assert home.state("status").state in ("optimal", "feasible")
    assert (await home.act("gridplan.backtest", response=True))["failed_replans"] == 0


@pytest.mark.parametrize("now", ["2026-10-25 02:33:00+02:00", "2026-10-25 02:33:00+01:00", "2026-03-29 01:58:00+01:00"])
async def test_a_change_of_the_clocks(home, now):
    await home.set_up()
    periods = home.state("plan").attributes["periods"]
    assert periods[0]["start"] == now.replace(" ", "T")
    assert next(row["start"][11:16] for row in periods if row["import_price"] == 0.4) == "06:00"
    await home.wait(minutes=2, seconds=2)
    assert (len(home.problems), home.state("status").state) == (2, "optimal")


async def test_diagnostics_can_be_posted_and_hold_no_token(home):
    await home.set_up()
    download = json_bytes(await async_get_config_entry_diagnostics(home.hass, home.entry))
    assert b"open-sesame" not in download
    assert (await home.hass.async_add_executor_job(post, json.dumps(json.loads(download)["problem"]).encode()))[
        0
    ] == 200
