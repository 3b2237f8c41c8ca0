"""The `Drawing` model, lettering, label placement and templates."""
