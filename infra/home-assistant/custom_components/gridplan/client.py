"""Posts problems to the function."""

import asyncio

import aiohttp
from homeassistant.core import HomeAssistant
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.helpers.json import json_bytes

from .const import Json, NoPlan, Settings

# An inverter must be handed back within 30 seconds of a call that hangs.
PLAN_SECONDS = 20
PROBE: Json = {
    "horizon": {"periods": [{"count": 1, "minutes": 5}]},
    "elements": [
        {"type": "grid", "name": "grid", "import_price": 0.1},
        {"type": "load", "name": "house", "forecast": 1},
    ],
}


async def optimize(hass: HomeAssistant, connection: Settings, problem: Json, seconds: float = PLAN_SECONDS) -> Json:
    """Returns a result that has a plan, or raises NoPlan."""
    headers = {"Content-Type": "application/json"}
    if token := connection.get("token"):
        headers["Authorization"] = f"Bearer {token}"
    url = connection["url"].rstrip("/").removesuffix("/optimize") + "/optimize"
    try:
        async with (
            asyncio.timeout(seconds),
            async_get_clientsession(hass).post(url, data=json_bytes(problem), headers=headers) as reply,
        ):
            if reply.status in (401, 403):
                raise NoPlan("wrong_token", "The function refused the token.")
            result = await reply.json(content_type=None)
    except (aiohttp.ClientError, TimeoutError, ValueError) as error:
        # The error's own text can quote the URL, and so a password.
        raise NoPlan("no_answer", f"The function gave no result ({type(error).__name__}).") from error
    if not isinstance(result, dict) or "solver" not in result:
        raise NoPlan("no_answer", "What answers at the URL is not Gridplan.")
    if "bill" not in result:
        raise NoPlan("no_plan", " ".join(f"{error['message']} ({error['path']})" for error in result["errors"][:3]))
    return result
