"""Loading the core, which takes longer than checking a small project."""

import gc
import sys
from importlib import import_module


def load(*modules: str) -> None:
    """Imports make many objects and no garbage, so the collector is kept from going over them, then or later."""
    if all(name in sys.modules for name in modules):
        return
    gc.disable()
    try:
        for name in modules:
            import_module(name)
        gc.freeze()
    finally:
        gc.enable()
