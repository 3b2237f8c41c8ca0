"""Give a command its flags from the options that a dataclass declares."""

import inspect
from collections.abc import Callable, Collection
from typing import Annotated, Any, TypeVar

import typer

from sunplate.design.options import Option, flag, options_of
from sunplate.design.places.either import read_place
from sunplate.design.site import Site

Command = TypeVar("Command", bound=Callable[..., None])

SITE = Option(
    None,
    read_place,
    'A town (Isfahan, or "Portland, Maine"), or both coordinates as a map gives them.',
    "Site",
    "TEXT",
)


def described(declared: Option) -> str:
    """The help text with its choices and default."""
    text = declared.help
    if declared.choices:
        text = f"{text} One of: {', '.join(declared.choices)}."
    default = declared.default
    if (
        "Default" not in text
        and isinstance(default, str | int | float)
        and default
        and not declared.is_switch
    ):
        text += f" Default: {default}."
    return text


def _parameter(name: str, declared: Option) -> inspect.Parameter:
    names = flag(name) + (f"/--no-{flag(name)[2:]}" if declared.is_switch else "")

    def complete(incomplete: str) -> list[str]:
        return [choice for choice in declared.choices or declared.names if choice.startswith(incomplete)]

    info = typer.Option(
        names,
        help=described(declared),
        metavar=None if declared.is_switch else declared.metavar,
        rich_help_panel=declared.group,
        show_default=False,
        autocompletion=complete if declared.choices or declared.names else None,
    )
    kind: Any = bool if declared.is_switch else list[str] if declared.repeat else str
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=Annotated[kind | None, info]
    )


def all_options(cls: type, *, site: bool = True) -> dict[str, Option]:
    """In the order of their groups' first appearance, the subject's own before the page's."""
    declared = ({"site": SITE} | options_of(Site) if site else {}) | options_of(cls)
    last = ["Calendar", "Lettering", "Page"]
    return dict(
        sorted(declared.items(), key=lambda item: last.index(item[1].group) if item[1].group in last else -1)
    )


def takes(cls: type, *, site: bool = True, without: Collection[str] = ()) -> Callable[[Command], Command]:
    """The command's `**flags` receives each option as typed, or None."""

    def decorate(command: Command) -> Command:
        signature = inspect.signature(command)
        own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
        added = [
            _parameter(name, option)
            for name, option in all_options(cls, site=site).items()
            if name not in without
        ]
        command.__signature__ = signature.replace(parameters=own + added)  # type: ignore[attr-defined]
        command.__annotations__ = {p.name: p.annotation for p in own + added}
        return command

    return decorate


def outputs(formats: str) -> Any:
    return typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help=f"A file to write: {formats}. Repeatable.",
        rich_help_panel="Output",
    )
