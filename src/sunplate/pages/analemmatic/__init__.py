"""The analemmatic dial's pages."""
