"""Design sundials and analemma posters, and print them true to scale."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from sunplate.api.public import *  # noqa: F403
else:
    # Names load on first use, so that `sunplate --help` does not wait for numpy.
    def __getattr__(name: str) -> Any:
        if name.startswith("_") and name != "__all__":
            raise AttributeError(f"module 'sunplate' has no attribute {name!r}")
        return getattr(import_module("sunplate.api.public"), name)

    def __dir__() -> list[str]:
        return [*globals(), *__getattr__("__all__")]
