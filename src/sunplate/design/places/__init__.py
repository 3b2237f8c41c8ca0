"""Towns, offline, from an extract of GeoNames: `nearby` finds them by position, and `named` by name."""
