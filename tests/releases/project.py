"""A small made-up project with a row in every table, for a release's backup."""

import datetime as dt

from django.core.files.base import ContentFile

from inspections.demo.evidence import paper
from inspections.demo.project import add_the_rest, start_project
from inspections.demo.site import Site
from inspections.models import Nonconformity, PileTest
from inspections.services.calculations import save_calculation
from inspections.services.overrides import approve_override, propose_override
from inspections.services.rates import approve_rates, propose_rates
from qa.jobs.queue import run_pending
from qa.standards import STANDARDS
from records.imports.services import start_import
from records.models import Log
from records.services.logs import correct_log


def build():
    demo = start_project("db37-5140")
    project, users = demo.project, demo.users
    sites = [
        Site(project, users, key, 4, name=f"{n}号楼", prefix=f"{n}-") for n, key in enumerate(STANDARDS, 1)
    ]
    lots = [site.ready_lot({site.piles[1].number: site.recipe.main_failure}) for site in sites]
    first = sites[0]

    log = Log.objects.get(pile=first.piles[0])
    typed = {"slurry_pressure_mpa": "22~24", "verticality_pct": "1/300", "remarks": "=堃 <b>&"}
    correct_log(log=log, version=log.version, typed=typed, reason="补记", by=users.recorder)
    test = PileTest.objects.filter(kind="pile_load").first()
    override = propose_override(
        test=test,
        version=test.version,
        value="1650",
        reason="见报告",
        report=paper("报告"),
        by=users.inspector,
    )
    approve_override(override=override, version=1, by=users.supervisor)
    rates = propose_rates(
        project=project,
        standard_id=first.standard.id,
        rates={"measured_percent": 25},
        reason="从严",
        by=users.manager,
    )
    approve_rates(setting=rates, version=1, by=users.supervisor)
    inputs = {"resisting_knm": 1400, "sliding_knm": 1000}
    save_calculation(design=first.design, kind="stability", inputs=inputs, by=users.designer)
    sheet = ContentFile(
        f"桩号,施工日期,孔口标高(m)\n4-1,{dt.date(2026, 4, 13)},47.3\n".encode(), name="记录.csv"
    )
    start_import(
        project=project, kind="logs", file=sheet, standard_id=sites[-1].standard.id, by=users.recorder
    )
    run_pending()

    add_the_rest(first, lots[0])
    first.inspect(first.add_cushion_lot())
    for site, lot in zip(sites[:2], lots, strict=False):
        site.settle(Nonconformity.objects.get(pile__lot=lot))
    first.accept(lots[0])
    sites[1].submit(lots[1])
    return {"project": str(project.pk), "users": demo.logins}
