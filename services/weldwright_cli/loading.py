"""Loading our libraries, which takes longer than checking a small project."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def loading() -> Iterator[None]:
    """Imports make many objects and no garbage, so the collector is kept from going over them, then or later."""
    gc.disable()
    try:
        yield
        gc.freeze()
    finally:
        gc.enable()
