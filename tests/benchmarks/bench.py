"""The installations and files of one run. Each is made when it is first asked for."""

import itertools
import json
import shutil
import subprocess
import sys

from tests.operations.installation import ROOT, Installation, kill
from tests.operations.servers import new_database

# One function of this package in a new process, so that no cache and no memory is shared.
_CALL = """
import importlib, json, resource, sys
from qa.cli.main import prepare_database
prepare_database()
module, function = sys.argv[1].split(".")
answer = getattr(importlib.import_module("tests.benchmarks." + module), function)(*json.loads(sys.argv[2]))
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)
print(json.dumps({**answer, "peak_mb": peak / 10**6}))
"""


def call(site, function, *arguments):
    command = [sys.executable, "-c", _CALL, function, json.dumps(arguments, default=str)]
    done = subprocess.run(command, env=site.env, cwd=ROOT, stdout=subprocess.PIPE, check=True)
    return json.loads(done.stdout)


class Bench:
    def __init__(self, folder, stack, sizes, requests):
        self.folder, self.stack, self.sizes, self.requests = folder, stack, sizes, requests
        self.numbers, self.made = itertools.count(), {}

    def install(self, *, postgres=False, like=None):
        """An empty installation, or a copy of one on SQLite."""
        url = self.stack.enter_context(new_database()) if postgres else ""
        site = Installation(self.folder / str(next(self.numbers)), url)
        site.env |= {"REDIS_URL": "", "PILEQA_STORAGE": json.dumps({"BACKEND": "qa.storage.DurableStorage"})}
        self.stack.callback(lambda: [kill(process) for process in site.processes])
        if like:
            shutil.copytree(like.data, site.data)
        return site

    def demo(self, piles):
        """What `pileqa demo` makes."""
        return self._once("building.demo", piles)

    def scheduled(self, piles):
        """Piles with no logs. Beside it lie `logs.xlsx` and `design.toml`."""
        return self._once("building.scheduled", piles)

    def build(self, function, piles, *, postgres=False):
        site = self.install(postgres=postgres)
        site.demo = call(site, function, piles)
        return site

    def _once(self, function, piles):
        if (function, piles) not in self.made:
            self.made[function, piles] = self.build(function, piles)
        return self.made[function, piles]
