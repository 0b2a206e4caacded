import time


def seconds(work, *arguments, **options):
    start = time.perf_counter()
    work(*arguments, **options)
    return time.perf_counter() - start


def p95(times):
    """By nearest rank."""
    return sorted(times)[-(len(times) // 20) - 1]
