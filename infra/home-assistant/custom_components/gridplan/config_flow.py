"""Set-up, the options that change it later, and the devices that can be added."""

from abc import abstractmethod
from collections.abc import Awaitable, Callable, Mapping
from typing import Any

import probatio
from homeassistant.components.energy.websocket_api import async_get_energy_platforms
from homeassistant.config_entries import (
    ConfigEntry,
    ConfigEntryBaseFlow,
    ConfigFlow,
    ConfigFlowResult,
    ConfigSubentryFlow,
    OptionsFlow,
    SubentryFlowResult,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.hassio import is_hassio

from . import client, dashboard, forms
from .const import DOMAIN, MODES, Json, NoPlan, Settings

type Check = Callable[[HomeAssistant, Settings], dict[str, str]]
STEERING = {*map(str, forms.INVERTER), *map(str, forms.ACTIONS), *(f"{mode}_option" for mode in MODES)}


def _addon_url(hass: HomeAssistant) -> str | None:
    """An add-on's host name is its slug, which begins with a hash of its repository."""
    if not is_hassio(hass):
        return None
    # The Supervisor's packages are installed only where it runs.
    from homeassistant.components.hassio import HassioNotReadyError, get_addons_list

    try:
        slugs = [addon["slug"] for addon in get_addons_list(hass)]
    except HassioNotReadyError:
        return None
    return next((f"http://{slug.replace('_', '-')}:8080" for slug in slugs if slug.endswith("_gridplan")), None)


async def _connection_errors(hass: HomeAssistant, connection: Json) -> dict[str, str]:
    try:
        await client.optimize(hass, connection, client.PROBE)
    except NoPlan as reason:
        return {"token": "invalid_auth"} if reason.status == "wrong_token" else {"url": "cannot_connect"}
    return {}


class Steps(ConfigEntryBaseFlow):
    """The forms that set-up and the options share."""

    settings: Json

    @abstractmethod
    async def after(self, step: str) -> ConfigFlowResult:
        """What follows a form that was accepted."""

    async def ask(
        self,
        step: str,
        fields: forms.Fields,
        given: Json | None,
        check: Check | None = None,
        then: Callable[[], Awaitable[ConfigFlowResult]] | None = None,
    ) -> ConfigFlowResult:
        """A field that was emptied is taken out of the settings."""
        errors = {}
        if given is not None:
            names = set(map(str, fields))
            settings = {name: value for name, value in self.settings.items() if name not in names} | given
            if not (errors := check(self.hass, settings) if check else {}):
                self.settings = settings
                return await (then() if then else self.after(step))
        schema = self.add_suggested_values_to_schema(probatio.Schema(fields), given or self.settings)
        return self.async_show_form(step_id=step, data_schema=schema, errors=errors)

    async def async_step_meters(self, given: Json | None = None) -> ConfigFlowResult:
        platforms = await async_get_energy_platforms(self.hass)
        entries = self.hass.config_entries.async_entries()
        providers = {entry.entry_id: entry.title or entry.domain for entry in entries if entry.domain in platforms}
        return await self.ask("meters", forms.meters(providers), given, forms.check_meters)

    async def async_step_prices(self, given: Json | None = None) -> ConfigFlowResult:
        known = self.settings if given is None else given
        sourced = [way for way in ("import", "export") if isinstance(self, ConfigFlow) and known.get(f"{way}_entities")]
        # A price that was typed beside entities must stay in view, to be refused.
        fields = forms.prices(self.hass.config.currency, [way for way in sourced if f"{way}_price" not in known])
        return await self.ask("prices", fields, given, forms.check_prices)

    async def async_step_grid(self, given: Json | None = None) -> ConfigFlowResult:
        return await self.ask("grid", forms.grid(self.hass.config.currency), given)

    async def async_step_battery(self, given: Json | None = None) -> ConfigFlowResult:
        return await self.ask("battery", forms.battery(self.hass.config.currency), given)

    async def async_step_steering(self, given: Json | None = None) -> ConfigFlowResult:
        return self.async_show_menu(step_id="steering", menu_options=["inverter", "actions", "watch"])

    def steer_only_by(self, *kept: forms.Fields) -> None:
        dropped = STEERING - {str(name) for fields in kept for name in fields}
        self.settings = {name: value for name, value in self.settings.items() if name not in dropped}

    async def async_step_inverter(self, given: Json | None = None) -> ConfigFlowResult:
        self.steer_only_by(forms.INVERTER, forms.modes([]))
        return await self.ask("inverter", forms.INVERTER, given, forms.check_inverter, self.async_step_modes)

    async def async_step_modes(self, given: Json | None = None) -> ConfigFlowResult:
        fields = forms.modes(forms.mode_options(self.hass, self.settings))
        return await self.ask("modes", fields, given, forms.check_modes)

    async def async_step_actions(self, given: Json | None = None) -> ConfigFlowResult:
        self.steer_only_by(forms.ACTIONS)
        return await self.ask("actions", forms.ACTIONS, given, forms.check_actions)

    async def async_step_watch(self, given: Json | None = None) -> ConfigFlowResult:
        self.steer_only_by()
        return await self.after("watch")


class Setup(Steps, ConfigFlow, domain=DOMAIN):
    connection: Json

    @staticmethod
    @callback
    def async_get_options_flow(config_entry: ConfigEntry) -> OptionsFlow:
        return Options()

    @classmethod
    @callback
    def async_get_supported_subentry_types(cls, config_entry: ConfigEntry) -> dict[str, type[ConfigSubentryFlow]]:
        return dict.fromkeys(forms.DEVICES, Device)

    def _connect(self, step: str, values: Mapping[str, Any], errors: dict[str, str]) -> ConfigFlowResult:
        schema = self.add_suggested_values_to_schema(probatio.Schema(forms.CONNECTION), values)
        return self.async_show_form(step_id=step, data_schema=schema, errors=errors)

    async def async_step_user(self, user_input: Json | None = None) -> ConfigFlowResult:
        """An add-on that answers needs no form, and nor do meters that the Energy dashboard names."""
        addon = _addon_url(self.hass)
        connection = user_input or ({"url": addon} if addon else None)
        errors = await _connection_errors(self.hass, connection) if connection else {}
        if errors or not connection:
            return self._connect("user", connection or {}, errors)
        self.connection = connection
        self.settings = await dashboard.suggestions(self.hass)
        return await (
            self.async_step_meters() if forms.check_meters(self.hass, self.settings) else self.after("meters")
        )

    async def after(self, step: str) -> ConfigFlowResult:
        order = {
            "meters": self.async_step_prices,
            "prices": self.async_step_battery,
            "battery": self.async_step_steering,
        }
        if step in order:
            return await order[step]()
        return self.async_create_entry(title="Gridplan", data=self.connection, options=self.settings)

    async def async_step_reauth(self, entry_data: Mapping[str, Any]) -> ConfigFlowResult:
        return await self.async_step_reauth_confirm()

    async def async_step_reauth_confirm(self, given: Json | None = None) -> ConfigFlowResult:
        return await self._reconnect("reauth_confirm", self._get_reauth_entry(), given)

    async def async_step_reconfigure(self, given: Json | None = None) -> ConfigFlowResult:
        return await self._reconnect("reconfigure", self._get_reconfigure_entry(), given)

    async def _reconnect(self, step: str, entry: ConfigEntry, given: Json | None) -> ConfigFlowResult:
        errors = await _connection_errors(self.hass, given) if given else {}
        if errors or not given:
            return self._connect(step, given or entry.data, errors)
        return self.async_update_and_abort(entry, data=given)


class Options(Steps, OptionsFlow):
    async def async_step_init(self, given: Json | None = None) -> ConfigFlowResult:
        self.settings = dict(self.config_entry.options)
        return self.async_show_menu(step_id="init", menu_options=["prices", "grid", "battery", "steering", "meters"])

    async def after(self, step: str) -> ConfigFlowResult:
        return self.async_create_entry(data=self.settings)


class Device(ConfigSubentryFlow):
    async def async_step_user(self, given: Json | None = None) -> SubentryFlowResult:
        entry = self._get_entry()
        own = self._get_reconfigure_subentry() if self.source == "reconfigure" else None
        taken = [
            name for other in entry.subentries.values() if other is not own for name in forms.element_names(other.data)
        ]
        errors = forms.check_device(given, taken) if given else {}
        if given and not errors:
            title = ", ".join(forms.element_names(given))
            if own:
                return self.async_update_and_abort(entry, own, title=title, data=given)
            return self.async_create_entry(title=title, data=given)
        schema = probatio.Schema(forms.DEVICES[self._subentry_type])
        values = given or (own.data if own else {})
        return self.async_show_form(
            step_id="user", data_schema=self.add_suggested_values_to_schema(schema, values), errors=errors
        )

    async def async_step_reconfigure(self, given: Json | None = None) -> SubentryFlowResult:
        return await self.async_step_user(given)
