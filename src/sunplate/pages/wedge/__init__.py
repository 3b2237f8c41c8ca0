"""The pages for a bought dial: how to mount it, the wedge to cut, and how to find its own latitude."""
