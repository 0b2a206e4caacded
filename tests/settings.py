"""The real settings, on a data folder and a database of this process's own."""

import atexit
import os
import shutil
import tempfile

os.environ["PILEQA_DATA"] = tempfile.mkdtemp(prefix="pileqa-test-")
atexit.register(shutil.rmtree, os.environ["PILEQA_DATA"], ignore_errors=True)
# Tests must never reach a real installation's files or queue. Those that need Redis start their own.
for _name in ("PILEQA_LANGUAGE", "PILEQA_HTTPS", "PILEQA_HOSTS", "PILEQA_URL", "PILEQA_STORAGE", "REDIS_URL"):
    os.environ.pop(_name, None)

from qa.settings import *  # noqa: E402, F403
from qa.settings import DATA_DIR, DATABASES  # noqa: E402

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True  # Or every test client would list all the static files.

_database = DATABASES["default"]
_database["CONN_MAX_AGE"] = 0
if _database["ENGINE"].endswith("sqlite3"):
    # A file, not memory, so that threads lock each other as they do in use.
    _database["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
else:
    _database["TEST"] = {"NAME": f"test_pileqa_{os.getpid()}"}
