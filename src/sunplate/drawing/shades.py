"""Colours between colours."""


def blend(first: str, second: str, share: float) -> str:
    """The colour `share` of the way from one `#rrggbb` to another."""
    pairs = zip(bytes.fromhex(first[1:]), bytes.fromhex(second[1:]), strict=True)
    return "#" + bytes(round(a + (b - a) * share) for a, b in pairs).hex()
