"""Put off imports that a dependency makes at once and that we never reach."""

import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from importlib import import_module
from types import ModuleType
from typing import Any


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *args, **named: getattr(import_module(self.__name__), name)(*args, **named)


@contextmanager
def deferring(*modules: str) -> Iterator[None]:
    """Functions imported from `modules` inside the block load their module when they are first called.

    With other threads running, which might import the stand-ins, nothing is deferred.
    """
    absent = [name for name in modules if name not in sys.modules and threading.active_count() == 1]
    sys.modules.update({name: _StandIn(name) for name in absent})
    try:
        yield
    finally:
        for name in absent:
            del sys.modules[name]
