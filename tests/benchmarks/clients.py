"""Many recorders at once, against a real server on loopback."""

import json
import time
from concurrent.futures import ThreadPoolExecutor

from tests.benchmarks.timing import p95
from tests.operations.installation import kill

CLIENTS, MOST_SECONDS = 50, 30


def save_logs(site):
    """Each client sends its next log as soon as the last is answered, until the logs or the time run out."""
    bodies = json.loads((site.data / "logs.json").read_text())
    server = site.serve()
    site.call("recorder", "POST", "~/logs/", 201, json=bodies.pop())
    start = time.perf_counter()

    def send(body):
        sent = time.perf_counter()
        if sent - start > MOST_SECONDS:
            return None
        status = site.call("recorder", "POST", "~/logs/", json=body).status_code
        return status, (time.perf_counter() - sent) * 1000

    with ThreadPoolExecutor(CLIENTS) as pool:
        answers = [answer for answer in pool.map(send, bodies) if answer]
    taken = time.perf_counter() - start
    kill(server)
    saved = sum(status == 201 for status, _ms in answers)
    return {
        "saved": saved,
        "refused": len(answers) - saved,
        "lost": saved + 1 - site.count("records_log"),
        "a_second": saved / taken,
        "p95": p95([ms for _status, ms in answers]),
    }
