import json
import sys
from pathlib import Path
from types import SimpleNamespace

import custom_components.gridplan
from conftest import BATTERY, INVERTER, METERS, MODES, NIGHT, URL
from custom_components.gridplan import forms
from homeassistant.components.energy.data import async_get_manager
from test_steering import CAR


async def walk(manager, step, *answers):
    for answer in answers:
        step = await manager.async_configure(step["flow_id"], answer)
    return step


async def test_a_home_with_no_dashboard_is_asked_for_everything(home):
    flows = home.hass.config_entries.flow
    step = await flows.async_init("gridplan", context={"source": "user"})
    home.down = True
    assert (await walk(flows, step, {"url": URL}))["errors"] == {"url": "cannot_connect"}
    home.down = False
    step = await walk(flows, step, {"url": URL}, {"import_meters": ["sensor.import"]})
    assert step["errors"] == {"base": "no_battery_meters"}
    assert (await walk(flows, step, METERS, {}))["errors"] == {"import_price": "no_price"}
    step = await walk(flows, step, NIGHT, BATTERY, {"next_step_id": "inverter"}, INVERTER, dict.fromkeys(MODES, "In"))
    assert step["errors"] == {"base": "same_mode"}
    assert (await walk(flows, step, MODES))["type"] == "create_entry"
    await home.settle()
    assert home.state("mode").state == "force_charge"


async def test_the_add_on_is_found_by_itself(home, monkeypatch):
    addons = [{"slug": "core_ssh"}, {"slug": "a0d7b954_gridplan"}]
    supervisor = SimpleNamespace(get_addons_list=lambda hass: addons, HassioNotReadyError=KeyError)
    monkeypatch.setitem(sys.modules, "homeassistant.components.hassio", supervisor)
    home.hass.config.components.add("hassio")
    home.client.post("http://a0d7b954-gridplan:8080/optimize", side_effect=home.relay)
    step = await home.hass.config_entries.flow.async_init("gridplan", context={"source": "user"})
    assert step["step_id"] == "meters"


async def test_changing_the_steering_hands_the_old_inverter_back(home):
    await home.set_up()
    await home.control()
    options = home.hass.config_entries.options
    step = await options.async_init(home.entry.entry_id)
    await walk(options, step, {"next_step_id": "steering"}, {"next_step_id": "watch"})
    await home.settle()
    assert (home.inverter[0], "mode_entity" in home.entry.options) == ("Auto", False)


async def test_an_emptied_field_is_taken_out(home):
    await home.set_up()
    options = home.hass.config_entries.options
    await walk(
        options, await options.async_init(home.entry.entry_id), {"next_step_id": "prices"}, {"import_price": 0.3}
    )
    await home.settle()
    assert {row["import_price"] for row in home.state("plan").attributes["periods"]} == {0.3}


async def test_devices_are_added_afterwards(home):
    await home.set_up()
    flows = home.hass.config_entries.subentries
    step = await flows.async_init((home.entry.entry_id, "car"), context={"source": "user"})
    assert (await walk(flows, step, CAR | {"name": "battery"}))["errors"] == {"name": "name_taken"}
    await walk(flows, step, CAR)
    await home.settle()
    home.hass.states.async_set("sensor.pump", "300", {"unit_of_measurement": "W"})
    pump = {"type": "load", "name": "pump", "forecast": {"entity": "sensor.pump"}}
    await walk(
        flows, await flows.async_init((home.entry.entry_id, "element"), context={"source": "user"}), {"element": pump}
    )
    await home.settle()
    assert home.entry.runtime_data.data.result["elements"]["pump"]["power"][0] == 0.3
    assert home.state("car_advised_power")


def test_every_field_has_a_label():
    texts = json.loads((Path(custom_components.gridplan.__file__).parent / "translations/en.json").read_text())
    steps = {
        "meters": forms.meters({}),
        "prices": forms.prices(""),
        "grid": forms.grid(""),
        "battery": forms.battery(""),
    }
    for step, fields in (
        steps | {"inverter": forms.INVERTER, "modes": forms.modes([]), "actions": forms.ACTIONS}
    ).items():
        assert set(texts["options"]["step"][step]["data"]) == set(map(str, fields))
    for kind, fields in forms.DEVICES.items():
        assert set(texts["config_subentries"][kind]["step"]["user"]["data"]) == set(map(str, fields))


async def test_the_energy_dashboard_gives_the_meters_the_price_and_the_battery(home):
    flows = {"export": 0.1, "solar": 1, "out": 0.2, "in": 0.7}
    for name, kwh in flows.items():
        await home.record(f"sensor.{name}", lambda time, kwh=kwh: kwh)
    for name, watts in {"grid_power": 2000, "solar_power": -12, "battery_power": -700}.items():
        home.hass.states.async_set(f"sensor.{name}", watts, {"unit_of_measurement": "W", "device_class": "power"})
    grid = {"stat_energy_from": "sensor.import", "stat_energy_to": "sensor.export", "number_energy_price": 0.3}
    battery = {
        "stat_energy_from": "sensor.out",
        "stat_energy_to": "sensor.in",
        "stat_soc": "sensor.level",
        "capacity": 7,
    }
    sources = {"grid": grid, "solar": {"stat_energy_from": "sensor.solar"}, "battery": battery}
    (await async_get_manager(home.hass)).data = {
        "energy_sources": [{"type": kind, "stat_rate": f"sensor.{kind}_power", **own} for kind, own in sources.items()]
    }
    manager = home.hass.config_entries.flow
    step = await walk(manager, await manager.async_init("gridplan", context={"source": "user"}), {"url": URL})
    step = await walk(manager, step, suggested(step))
    entry = (await walk(manager, step, suggested(step) | {"power": 3}, {"next_step_id": "watch"}))["result"]
    await home.settle()
    load = home.element("house")["forecast"]
    assert (set(load["history"]["values"]), load["now"]) == ({0.9, 2.4}, 1.288)
    assert (home.element("battery")["capacity"], home.element("roof")["forecast"]["now"]) == (7, 0)
    assert home.state("plan").attributes["periods"][0]["import_price"] == 0.3
    await home.hass.config_entries.async_remove(entry.entry_id)
    assert home.state("plan") is None


def suggested(step):
    return {str(key): key.description["suggested_value"] for key in step["data_schema"].schema if key.description}
