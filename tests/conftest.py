import gc
import os


def pytest_configure(config):
    config.addinivalue_line("markers", "embedded: uses no database or broker that CI names, so CI runs it once")
    config.addinivalue_line("markers", "faults: kills or starves running services, and is run by `make faults`")


def pytest_xdist_auto_num_workers(config):
    """One more than the cores, since the tests of the services spend much of their time waiting."""
    return (os.cpu_count() or 1) + 1


def pytest_collection_finish(session):
    """All that is loaded by now lasts to the end, so the collector need not go over it."""
    gc.freeze()


def pytest_collection_modifyitems(items):
    """Each file goes to one worker, in turn. Those that start services go first, and the quick ones fill the end."""
    items.sort(key=lambda item: item.path.parent.name not in ("browser", "gateway", "jobs", "pipeline"))
