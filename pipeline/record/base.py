"""What every part of a Record has in common."""

import math

from pydantic import BaseModel, ConfigDict


class Part(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)


def finite(number: float) -> float | None:
    """JSON has no infinity, so an infinite dof or an open end is None."""
    return number if math.isfinite(number) else None
