"""One demo is built for each kind of database, and each test gets a copy of its own."""

import itertools
import json
import shutil
from contextlib import ExitStack, closing

import pytest

from tests.operations.installation import ROOT, Installation
from tests.operations.servers import Redis, new_database

LATER_MIGRATION = """
from django.db import migrations, models

def fill(apps, schema_editor):
    apps.get_model("records", "Log").objects.update(weather="晴")

class Migration(migrations.Migration):
    dependencies = [("records", "{last}")]
    operations = [
        migrations.AddField("log", "weather", models.TextField(null=True)),
        migrations.RunPython(fill),
    ]
"""


@pytest.fixture(scope="session")
def original(tmp_path_factory):
    """Never to be changed. `original.backup` is its archive."""
    site = Installation(tmp_path_factory.mktemp("original"))
    site.demo = json.loads(site.run("demo", "--piles", "30", "--json"))
    site.build("other_standards")
    site.backup = site.folder / "backup.zip"
    site.run("backup", site.backup)
    return site


@pytest.fixture(scope="session")
def original_on_postgres(original, tmp_path_factory):
    with new_database() as url:
        site = Installation(tmp_path_factory.mktemp("original"), url)
        site.run("restore", original.backup)
        yield site


@pytest.fixture(params=["sqlite", pytest.param("postgres", marks=pytest.mark.postgres)])
def engine(request):
    return request.param


@pytest.fixture
def install(request, original, tmp_path):
    """`install(engine)` gives a copy of the demo, or with `empty` an installation that was never started."""
    numbers = itertools.count()

    def make(engine="sqlite", *, empty=False):
        source, url = original, ""
        if engine == "postgres":
            source = original if empty else request.getfixturevalue("original_on_postgres")
            url = stack.enter_context(new_database(like=source.database_url))
        site = stack.enter_context(closing(Installation(tmp_path / str(next(numbers)), url)))
        site.demo = original.demo
        if not empty:
            shutil.copytree(source.data, site.data)
        return site

    with ExitStack() as stack:
        yield make


@pytest.fixture
def redis(tmp_path):
    server = Redis(tmp_path)
    server.start()
    yield server
    server.kill()


@pytest.fixture
def later_release(tmp_path):
    """The environment of a release that has one more migration: it gives each log a `weather` of 晴."""
    package = shutil.copytree(ROOT / "records/migrations", tmp_path / "later/later_migrations")
    last = max(package.glob("0*.py")).stem
    (package / "9999_weather.py").write_text(LATER_MIGRATION.format(last=last), encoding="utf-8")
    settings = "from qa.settings import *\nMIGRATION_MODULES = {'records': 'later_migrations'}\n"
    (package.parent / "later_settings.py").write_text(settings)
    return {"PYTHONPATH": str(package.parent), "DJANGO_SETTINGS_MODULE": "later_settings"}
