"""A project with one of everything, every name and remark of which ends in `mark`."""

import datetime as dt
import io
from decimal import Decimal

from django.core.files.base import ContentFile
from PIL import Image

from inspections.demo.evidence import paper, result_of
from inspections.demo.site import Site
from inspections.models import Document, Nonconformity, Reading, Remedy
from inspections.services import materials, remedies
from inspections.services.acceptance import add_site_note
from inspections.services.attachments import attach
from inspections.services.calculations import save_calculation
from inspections.services.nonconformities import raise_nonconformity
from inspections.services.overrides import propose_override
from inspections.services.pile_tests import add_test
from inspections.services.rates import propose_rates
from inspections.services.reading_drafts import Entry
from inspections.services.readings import record_readings
from inspections.services.settlement import add_point, record_levels
from qa.accounts.models import Role
from qa.accounts.services import create_project, set_member
from qa.jobs.queue import run_pending
from qa.standards.items import Stage
from records.exports.files import templates_for
from records.exports.logs import queue_export
from records.imports.services import start_import
from records.models import Log
from records.services.designs import revise_design
from records.services.logs import correct_log

STANDARD = "db37-5140"
BEARING = {
    **{"diameter_mm": "800", "layout": "square", "spacing_m": "2", "ra_kn": "900"},
    **{"pile_factor": "0.9", "soil_factor": "0.8", "soil_kpa": "100"},
}


def build_project(users, *, name, mark, prefix):
    """The ids, by the names that routes.txt uses."""
    parties = dict.fromkeys(("owner", "surveyor", "designer", "contractor", "supervisor"), mark)
    project = create_project(by=users.admin, name=name, **parties)
    for role in Role.values:
        set_member(project=project, user=getattr(users, role), role=role, by=users.admin)
    project.memberships.filter(user=users.admin).delete()
    site = Site(project, users, STANDARD, 14, name=mark, prefix=prefix)
    made = {"project": project, "unit": site.unit, "design": site.design, "free_pile": site.piles[12]}
    made["member"] = project.memberships.get(role=Role.RECORDER)
    made["appointed"] = project.memberships.get(role=Role.SUPERVISOR)
    for part in (_lots, _failures, _proposals, _materials, _files):
        made |= part(site, made, mark)
    document = Document.objects.filter(lot=made["accepted"]).first()
    words = {
        "qr": document.token,
        "document_kind": document.kind,
        "template": templates_for(project, "logs")[0].key,
    }
    words |= {"reading_key": made["reading"].key}
    words |= {"free_number": made["free_pile"].number, "today": project.today().isoformat()}
    return {key: str(one.pk) for key, one in (made | {"document": document}).items()} | words


def _lots(site, made, mark):
    lots = [site.add_lot(f"{mark}{n}", site.piles[n : n + 4], by_zone=True) for n in (0, 4, 8)]
    pile, users = site.piles[8], site.users
    site.log(site.piles[:12], {pile.number: {**site.recipe.main_failure, site.recipe.blank: None}})
    for lot in lots[:2]:
        site.sign_off(lot)
        site.inspect(lot)
        site.run_tests(lot)
    site.accept(lots[0])
    site.submit(lots[1])
    site.inspect(lots[2], Stage.AFTER)
    log = Log.objects.get(pile=pile)
    correct_log(
        log=log, version=log.version, typed={"remarks": mark, "rig": mark}, reason=mark, by=users.recorder
    )
    reading = Reading.objects.filter(pile__lot=lots[2]).exclude(number=None).exclude(key="position").first()
    entry = Entry(reading.key, {"value": reading.number, "location": mark}, reading.pile, None)
    [parallel] = record_readings(
        project=site.project, entries=[entry], taken_on=site.project.today(), reason="", by=users.supervisor
    ).new
    add_site_note(lot=lots[2], watched_on=site.first_day, place=mark, text=mark, by=users.supervisor)
    states = dict(zip(("accepted", "submitted", "lot"), lots, strict=True))
    return states | {"pile": pile, "log": log, "reading": reading, "parallel": parallel}


def _failures(site, made, mark):
    project, users = site.project, site.users
    failure = Nonconformity.objects.get(log=made["log"])
    raised, decided = (
        raise_nonconformity(project=project, description=mark, pile=pile, by=users.supervisor)
        for pile in site.piles[9:11]
    )
    decision = {"remedy": Remedy.REPLACEMENT, "text": mark, "wider_tests": {"integrity": 2}}
    remedies.decide_remedy(project=project, nonconformities={decided: 1}, by=users.designer, **decision)
    return {"nonconformity": failure, "raised": raised, "decided": decided}


def _proposals(site, made, mark):
    users, recipe = site.users, site.recipe
    about = {"tested_on": site.project.today(), "laboratory": mark, "report_number": mark}
    test, overridden = (
        add_test(pile=pile, kind="pile_load", fields=about | result_of(site, "pile_load"), by=users.inspector)
        for pile in site.piles[8:10]
    )
    sound = {"tested_on": site.project.today(), "reported": "Ⅰ"}
    data = {"design": {**recipe.design, "pile_count": 15}, "method": recipe.method}
    return {
        "test": test,
        "integrity": add_test(pile=made["pile"], kind="integrity", fields=sound, by=users.inspector),
        "overridden": overridden,
        "override": propose_override(
            test=overridden, version=1, value="9000", reason=mark, report=paper("报告"), by=users.inspector
        ),
        "revision": revise_design(
            design=site.design,
            version=site.design.version,
            data=data,
            reason=mark,
            notice=mark,
            by=users.manager,
        ),
        "proposal": propose_rates(
            project=site.project, standard_id=STANDARD, rates={}, reason=mark, by=users.manager
        ),
        "calculation": save_calculation(
            design=site.design, kind="bearing", inputs=BEARING, note=mark, by=users.designer
        ),
    }


def _materials(site, made, mark):
    project, by, day = site.project, site.users.inspector, site.first_day
    cement = {"material": "cement", "quantity": Decimal(200), "quantity_unit": "t", "delivered_on": day}
    words = dict.fromkeys(("description", "supplier", "batch", "certificate_number"), mark)
    checked = {"name": mark, "calibrated_on": day, "valid_until": day + dt.timedelta(365)}
    point = add_point(unit=site.unit, name=mark, location=mark, by=by)
    record_levels(unit=site.unit, taken_on=day, levels={str(point.pk): "10.5"}, progress=mark, by=by)
    return {
        "delivery": materials.add_delivery(project=project, fields=cement | words, by=by),
        "machine": materials.add_machine(project=project, fields=checked, by=by),
        "point": point,
    }


def _files(site, made, mark):
    project, by = site.project, site.users.manager
    picture = io.BytesIO()
    Image.new("RGB", (8, 8)).save(picture, "PNG")
    photo = ContentFile(picture.getvalue(), name=f"{mark}.png")
    cell = '"{}"'.format(mark.replace('"', '""'))
    sheet = f"桩号,X,Y,{cell}\nN-1,1,2,3\nN-2,{cell},2,3\n"
    options = {"unit": site.unit, "design": site.design, "axes": "x_north"}
    files = {
        "attachment": attach(subject=made["log"], file=photo, caption=mark, by=by),
        "upload": start_import(
            project=project,
            kind="schedule",
            file=ContentFile(sheet.encode(), name=f"{mark}.csv"),
            by=by,
            **options,
        ),
        "job": queue_export(project=project, query={}, extension="csv", by=by),
    }
    run_pending()
    return files
