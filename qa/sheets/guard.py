"""Parsing in a child process, where a crash or a runaway allocation costs only that process."""

import gc
import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

from qa.problems import Refused
from qa.sheets.grid import file_refusal

MEMORY_BYTES = 1536 * 2**20
SECONDS = 40

_T = TypeVar("_T")
_AT_ONCE = threading.BoundedSemaphore(2)


def guarded(parse: Callable[..., _T], *arguments: object) -> _T:
    """Call a module-level function in a child. What it refuses is refused here."""
    environment = os.environ | {
        "PYTHONPATH": os.pathsep.join(filter(None, sys.path)),
        "OPENBLAS_NUM_THREADS": "1",  # each thread of numpy's would reserve address space
    }
    try:
        with _AT_ONCE:
            child = subprocess.run(
                [sys.executable, "-P", "-m", "qa.sheets.guard"],
                input=pickle.dumps((parse, arguments)),
                capture_output=True,
                timeout=SECONDS,
                env=environment,
                check=False,
            )
    except subprocess.TimeoutExpired:
        raise file_refusal(
            "读取文件超过 {seconds} 秒；请删除无关内容或拆分文件",
            "Reading the file took over {seconds} seconds; remove what is not needed, or split it",
            seconds=SECONDS,
        ) from None
    if child.returncode:
        raise file_refusal(
            "文件无法读取：已损坏，或所需内存过多；请另存或拆分后再试",
            "The file cannot be read: it is damaged or needs too much memory; save it again or split it",
        )
    result: _T | Refused = pickle.loads(child.stdout)
    if isinstance(result, Refused):
        raise result
    return result


def _cap_memory() -> None:
    if sys.platform == "win32":
        import ctypes

        # JOBOBJECT_EXTENDED_LIMIT_INFORMATION as 64-bit words: LimitFlags and ProcessMemoryLimit.
        limits = (ctypes.c_uint64 * 18)()
        limits[2], limits[14] = 0x100, MEMORY_BYTES
        kernel = ctypes.windll.kernel32
        kernel.CreateJobObjectW.restype = ctypes.c_void_p
        job = ctypes.c_void_p(kernel.CreateJobObjectW(None, None))
        kernel.SetInformationJobObject(job, 9, limits, ctypes.sizeof(limits))
        kernel.AssignProcessToJobObject(job, ctypes.c_void_p(-1))
        return
    import resource

    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError, OSError):  # a lower cap is already in force, or the system takes none
        resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))

    def watch() -> None:
        while resource.getrusage(resource.RUSAGE_SELF).ru_maxrss < MEMORY_BYTES:
            time.sleep(0.05)
        os._exit(1)

    if sys.platform == "darwin":  # which does not enforce RLIMIT_AS
        threading.Thread(target=watch, daemon=True).start()


def _serve() -> None:
    _cap_memory()
    gc.set_threshold(20_000)  # or the collector walks a large sheet's rows again and again
    answer, sys.stdout = sys.stdout.buffer, sys.stderr
    parse, arguments = pickle.load(sys.stdin.buffer)
    result: Any
    try:
        result = parse(*arguments)
    except Refused as refused:
        result = refused
    pickle.dump(result, answer, pickle.HIGHEST_PROTOCOL)
    answer.flush()


if __name__ == "__main__":
    _serve()
