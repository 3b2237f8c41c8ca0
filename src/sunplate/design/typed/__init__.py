"""One reader for each kind of value. Each takes text, a number or its own result."""
