"""`make bench`, or `make bench ONLY=sun`. Prints figures beside their targets; it is not a test."""

import compileall
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

# As an installation does, so that no run pays for compiling.
compileall.compile_dir(Path(find_spec("sunplate").origin).parent, quiet=1)
for name in sys.argv[1:] or ["dial", "sun", "events", "batch"]:
    import_module(f"tests.bench.{name}").main()
