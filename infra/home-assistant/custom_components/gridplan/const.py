"""Names that several modules share."""

import logging
from collections.abc import Mapping
from typing import Any, Final

DOMAIN: Final = "gridplan"
LOGGER: Final = logging.getLogger(__package__)

SELF_CONSUMPTION: Final = "self_consumption"
FORCE_CHARGE: Final = "force_charge"
FORCE_DISCHARGE: Final = "force_discharge"
MODES: Final = (SELF_CONSUMPTION, FORCE_CHARGE, FORCE_DISCHARGE)

type Json = dict[str, Any]
type Settings = Mapping[str, Any]


class NoPlan(Exception):
    """Why there is no advice. The status is also the key of the repair that says what to do."""

    def __init__(self, status: str, detail: str) -> None:
        super().__init__(detail)
        self.status = status
        self.detail = detail
