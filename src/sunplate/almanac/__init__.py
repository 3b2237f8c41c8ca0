"""Events and tables: rising, setting, twilight, seasons, prayer, the Moon and stars."""
