"""The command line: read options, call the library, report."""
