"""`make bench`, or `make bench ONLY=sun`. Prints figures beside their targets; it is not a test."""

import sys
from importlib import import_module

for name in sys.argv[1:] or ["dial", "sun", "events", "batch"]:
    import_module(f"tests.bench.{name}").main()
