"""An honest history that takes every kind of record through every change that it can have."""

from decimal import Decimal

from inspections.demo.evidence import paper, result_of
from inspections.demo.project import add_the_rest
from inspections.models import Attachment, Delivery, Machine, Nonconformity, PileTest, Reading, Remedy
from inspections.services import acceptance, nonconformities, overrides, pile_tests, rates, readings, remedies
from inspections.services.attachments import withdraw_attachment
from inspections.services.calculations import save_calculation
from inspections.services.materials import change_delivery, change_machine
from inspections.services.reading_drafts import Entry
from inspections.services.settlement import record_levels
from qa.accounts.services import update_user
from records.models import Log
from records.services import designs, lots, piles, units
from records.services.base import afresh
from records.services.logs import correct_log

WHY = {"reason": "更正"}


def now(name, record):
    """The arguments that name a record as it now stands."""
    record = afresh(record)
    return {name: record, "version": record.version}


def live_through(site):
    """`site` has twelve piles under DB37/T 5140."""
    lot = site.ready_lot({"A-2": site.recipe.main_failure})
    add_the_rest(site, lot)
    site.settle(Nonconformity.objects.get(pile__number="A-2"))
    tolerable = Reading.objects.get(key="position", pile__number="A-10")
    far = {"north_m": site.piles[9].north_m + 1, "east_m": site.piles[9].east_m}
    readings.correct_reading(**now("reading", tolerable), typed=far, by=site.users.inspector, **WHY)
    for by_zone in (True, False):
        lots.change_lot(**now("lot", lot), changes={"by_zone": by_zone}, by=site.users.manager)
    site.submit(lot)
    acceptance.reject_lot(**now("lot", lot), by=site.users.supervisor, **WHY)
    site.accept(lot)
    acceptance.revoke_lot(**now("lot", lot), by=site.users.supervisor, **WHY)
    site.submit(lot)
    for step in (_design, _readings, _tests, _failures, _stricter_design, _schedule, _the_rest):
        step(site, lot)


def _readings(site, lot):
    by = site.users.inspector
    first, second = Reading.objects.filter(key="head_level")[:2]
    for value in ("1e1", site.design.values["top_level_m"]):
        readings.correct_reading(**now("reading", first), typed={"value": value}, by=by, **WHY)
    readings.strike_reading(**now("reading", second), by=by, **WHY)
    for who, retest_of in ((site.users.supervisor, None), (by, first)):
        entry = Entry(first.key, {"value": "0", "location": "东侧"}, pile=first.pile, retest_of=retest_of)
        readings.record_readings(project=site.project, entries=[entry], taken_on=site.project.today(), by=who)


def _tests(site, lot):
    by, supervisor = site.users.inspector, site.users.supervisor
    test = PileTest.objects.filter(kind="pile_load").first()

    def propose(value):
        return overrides.propose_override(**now("test", test), value=value, report=paper(value), by=by, **WHY)

    propose("1600")
    overrides.reject_override(**now("override", propose("1610")), by=supervisor, **WHY)
    overrides.approve_override(**now("override", propose("1650")), by=supervisor)
    pile_tests.correct_test(**now("test", test), fields=result_of(site, "pile_load"), by=by, **WHY)
    overrides.approve_override(**now("override", propose("1660")), by=supervisor)
    pile_tests.strike_test(**now("test", PileTest.objects.filter(kind="integrity").first()), by=by, **WHY)
    low = {"tested_on": site.project.today(), "reported": "100"}
    weak = pile_tests.add_test(
        pile=site.piles[8], kind="composite_load", fields=low, report=paper("低"), by=by
    )
    pile_tests.correct_test(**now("test", weak), fields={"reported": "90"}, by=by, **WHY)
    again = {"retest_of": weak, "ordered_by": weak.nonconformities.first(), "report": paper("复测")}
    pile_tests.add_test(pile=weak.pile, kind=weak.kind, fields=low | {"reported": "400"}, by=by, **again)
    curing = pile_tests.add_test(pile=site.piles[0], kind="soil_cement_set", fields={}, by=by)
    result = {"tested_on": site.project.today(), **result_of(site, "soil_cement_set")}
    pile_tests.correct_test(**now("test", curing), fields=result, reason="", by=by)


def _failures(site, lot):
    project, users = site.project, site.users
    mistaken, raised = (
        nonconformities.raise_nonconformity(
            project=project, description="桩头破损", pile=pile, by=users.supervisor
        )
        for pile in site.piles[3:5]
    )
    nonconformities.withdraw_nonconformity(**now("nonconformity", mistaken), by=users.supervisor, **WHY)

    def step():
        return {"project": project, "nonconformities": {raised: afresh(raised).version}}

    remedies.unconfirm(**step(), by=users.supervisor, **WHY)
    remedies.confirm(**step(), by=users.supervisor)
    remedies.decide_remedy(**step(), remedy=Remedy.REPLACEMENT, text="补桩", by=users.designer)
    site.log([remedies.add_replacement(nonconformity=raised, pile={"number": "A-5补"}, by=users.inspector)])
    remedies.record_remedy(**step(), work_done="已补", by=users.inspector)
    remedies.send_back(**step(), by=users.supervisor, **WHY)
    log = Log.objects.get(pile=site.piles[5])
    correct_log(**now("log", log), typed={site.recipe.blank: None}, by=users.recorder, **WHY)
    blank = nonconformities.blank_items(afresh(log))
    nonconformities.declare_log_values_not_taken(log=log, items=list(blank), by=users.inspector, **WHY)


def _revise(site, **values):
    data = site.design.revision.data
    revised = data | {"design": data["design"] | values}
    by = site.users.manager
    return designs.revise_design(**now("design", site.design), data=revised, notice="变-1", by=by, **WHY)


def _design(site, lot):
    by = site.users.supervisor
    _revise(site, pile_kn="900")
    designs.reject_revision(**now("revision", _revise(site, pile_kn="910")), by=by, **WHY)
    designs.approve_revision(**now("revision", _revise(site, pile_kn="920")), by=by)
    designs.rename_design(**now("design", site.design), name="改名", by=site.users.manager)


def _stricter_design(site, lot):
    revision = _revise(site, pile_kn=5000, composite_kpa=370, diameter_mm=850)
    designs.approve_revision(**now("revision", revision), by=site.users.supervisor)


def _schedule(site, lot):
    by, first = site.users.manager, site.piles[0]
    numbers = [{"number": "B-1"}, {"number": "B-2"}]
    struck, spare = piles.add_piles(unit=site.unit, design=afresh(site.design), piles=numbers, lot=lot, by=by)
    piles.remove_piles(project=site.project, piles=[struck], by=by, **WHY)
    moved = {"number": "B-1", "north_m": first.north_m + Decimal("0.5")}
    piles.change_pile(**now("pile", first), changes=moved, by=by, **WHY)
    other = site.add_lot("2区", [first, site.piles[4], site.piles[6]])
    lots.change_lot_piles(**now("lot", other), remove=[site.piles[6]], by=by)
    lots.change_lot(**now("lot", other), changes={"name": "东区"}, by=by)
    correct_log(**now("log", Log.objects.get(pile=site.piles[7])), typed={}, pile=spare, by=by, **WHY)
    units.rename_unit(**now("unit", site.unit), name="东楼", by=by)
    site.inspect(site.add_cushion_lot())
    lots.remove_lot(**now("lot", site.add_cushion_lot("误建")), by=by, **WHY)


def _the_rest(site, lot):
    project, users, by = site.project, site.users, site.users.inspector
    failed = {"retest_passed": False, "unit": afresh(site.unit)}
    change_delivery(**now("delivery", Delivery.objects.first()), fields=failed, by=by, **WHY)
    change_machine(**now("machine", Machine.objects.first()), fields={"in_use": False}, by=by)
    levels = {str(site.unit.settlement_points.first().pk): "10.5"}
    record_levels(unit=site.unit, taken_on=project.today(), levels=levels, by=by, **WHY)
    certificate = Attachment.objects.filter(subject_type="inspections.delivery").first()
    withdraw_attachment(**now("attachment", certificate), by=by, **WHY)
    for percent in (40, 30, 25):
        figures = {"standard_id": site.standard.id, "rates": {"measured_percent": percent}}
        setting = rates.propose_rates(project=project, **figures, by=users.manager, **WHY)
        if percent == 40:
            rates.reject_rates(**now("setting", setting), by=users.supervisor, **WHY)
    rates.approve_rates(**now("setting", setting), by=users.supervisor)
    inputs = {"resisting_knm": 1400, "sliding_knm": 1000.5}
    save_calculation(
        design=site.design, kind="stability", inputs=inputs, pile=site.piles[1], by=users.designer
    )
    update_user(user=users.supervisor, version=1, name="总监", by=users.admin)
