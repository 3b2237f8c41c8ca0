"""Write files whole or not at all."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sunplate.design.errors import InputError


def _refusal(path: Path, error: OSError | ValueError) -> InputError:
    mends = {
        errno.ENOENT: f"create the folder {path.parent} first, or choose another",
        errno.EISDIR: "give a file's name",
        errno.ENOSPC: "free some space",
    }
    mend = mends.get(
        getattr(error, "errno", 0), "choose another name or folder, or close the program that has it open"
    )
    return InputError(f"cannot write {path} ({getattr(error, 'strerror', None) or error}); {mend}")


def write_all(files: Iterable[tuple[Path, bytes]]) -> list[Path]:
    """Each file goes to a temporary name beside its own. Only when all are there are they renamed."""
    staged: dict[Path, tuple[Path, Path]] = {}
    try:
        for path, data in files:
            try:
                target = Path(os.path.realpath(path))
                if target in staged:
                    raise InputError(f"{path} would be written twice; give the outputs different names")
                temporary = target.with_name(f".sunplate-{os.urandom(6).hex()}.tmp")
                staged[target] = path, temporary
                _stage(target, temporary, data)
            except InputError:
                raise
            except (OSError, ValueError) as error:
                raise _refusal(path, error) from None
        for target, (path, temporary) in staged.items():
            try:
                temporary.replace(target)
            except OSError as error:
                raise _refusal(path, error) from None
    finally:
        for _, temporary in staged.values():
            with suppress(OSError, ValueError):
                temporary.unlink()
    return [path for path, _ in staged.values()]


def _stage(target: Path, temporary: Path, data: bytes) -> None:
    exists = target.exists()
    if exists and not (target.is_file() and os.access(target, os.W_OK)):
        code = errno.EISDIR if target.is_dir() else errno.EACCES
        raise OSError(code, os.strerror(code))
    with temporary.open("xb") as file:
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
    if exists:
        shutil.copymode(target, temporary)


@contextmanager
def make_folder(path: Path) -> Iterator[None]:
    """A folder to write in. One that is made here is taken away again if the writing fails."""
    existed = path.is_dir()
    try:
        path.mkdir(parents=True, exist_ok=True)
    except (OSError, ValueError) as error:
        raise _refusal(path, error) from None
    try:
        yield
    except BaseException:
        if not existed:
            with suppress(OSError):
                path.rmdir()
        raise
