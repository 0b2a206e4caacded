"""The demo project: a building with a lot in each state, and another waiting to be logged."""

import datetime as dt
import math
import secrets
from dataclasses import dataclass, field, replace
from decimal import Decimal
from types import SimpleNamespace

from django.db import transaction

from inspections.demo.evidence import paper
from inspections.demo.site import Site
from inspections.models import Nonconformity
from inspections.services.acceptance import add_site_note
from inspections.services.attachments import attach
from inspections.services.materials import add_delivery, add_machine
from inspections.services.settlement import add_point, record_levels
from qa.accounts.models import Project, Role, User
from qa.accounts.services import create_project, create_user, issue_token, set_member
from qa.standards import get_standard
from qa.standards.items import Stage
from records.models import Lot
from records.services.base import batches

LEAST_PILES = 30
MOST_IN_A_LOT = 250
NAMES = {
    Role.MANAGER: "项目负责人",
    Role.RECORDER: "施工员",
    Role.INSPECTOR: "质检员",
    Role.SUPERVISOR: "监理工程师",
    Role.DESIGNER: "设计人",
    Role.VIEWER: "资料员",
    "outsider": "非本工程人员",
}
PARTIES = {
    "owner": "示例置业有限公司",
    "surveyor": "示例勘察院",
    "designer": "示例设计院",
    "contractor": "示例基础工程有限公司",
    "contractor_lead": "项目负责人（演示）",
    "supervisor": "示例监理有限公司",
}


@dataclass(frozen=True)
class Demo:
    project: Project
    users: SimpleNamespace
    logins: dict[str, dict[str, str]]
    lots: dict[str, Lot] = field(default_factory=dict)

    def as_json(self) -> dict[str, object]:
        lots = {state: str(lot.pk) for state, lot in self.lots.items()}
        return {"project": str(self.project.pk), "users": self.logins, "lots": lots}


def start_project(standard_id: str) -> Demo:
    """The project and its members, with no records yet."""
    users, logins = _accounts()
    name = f"演示工程（虚构）：{get_standard(standard_id).pile.zh}"
    project = create_project(by=users.manager, is_demo=True, name=name, **PARTIES)
    for role in Role:
        if role is not Role.MANAGER:
            set_member(project=project, user=getattr(users, role), role=role, by=None)
    return Demo(project, users, logins)


@transaction.atomic
def build_demo(standard_id: str, piles: int) -> Demo:
    demo = start_project(standard_id)
    project, users = demo.project, demo.users
    site = Site(project, users, standard_id, piles)
    size = min(MOST_IN_A_LOT, math.ceil(piles / 3))
    lots = [site.add_lot(f"{n}区", some) for n, some in enumerate(batches(site.piles, size), start=1)]
    for lot in lots:
        site.sign_off(lot)
        site.inspect(lot, Stage.BEFORE)
    recipe, numbers = site.recipe, [pile.number for pile in site.piles]
    spoilt = {
        numbers[4]: recipe.general_failure,
        numbers[size + 3]: recipe.main_failure,
        numbers[2 * size + 2]: recipe.main_failure,
        numbers[2 * size + 5]: recipe.general_failure,
        numbers[2 * size + 7]: {recipe.blank: None},
    }
    site.log(changes=spoilt)
    for lot in lots:
        site.inspect(lot, Stage.AFTER)
        site.run_tests(lot)
    for nonconformity in Nonconformity.objects.filter(pile__lot__in=lots[:2]).order_by("number"):
        site.settle(nonconformity)
    add_the_rest(site, lots[0])
    states = {"accepted": site.accept(lots[0]), "submitted": site.submit(lots[1]), "blocked": lots[2]}
    if site.standard.has_cushion:
        site.inspect(site.add_cushion_lot())
    Site(project, users, standard_id, 24, name="2号楼", prefix="B-").add_lot("全部")
    return replace(demo, lots=states)


def new_password() -> str:
    return secrets.token_urlsafe(12).replace("-", "x").replace("_", "y")


def _accounts() -> tuple[SimpleNamespace, dict[str, dict[str, str]]]:
    taken = {name.lower() for name in User.objects.values_list("username", flat=True)}
    suffixes = (f"-{n}" if n > 1 else "" for n in range(1, len(taken) + 2))
    suffix = next(one for one in suffixes if not any(f"demo-{role}{one}" in taken for role in NAMES))
    users, logins = SimpleNamespace(), {}
    for role, name in NAMES.items():
        password = new_password()
        user = create_user(username=f"demo-{role}{suffix}", password=password, name=f"{name}（演示）")
        setattr(users, role, user)
        logins[str(role)] = {
            "username": user.username,
            "password": password,
            "token": issue_token(user=user, name="demo")[1],
        }
    return users, logins


def add_the_rest(site: Site, lot: Lot) -> None:
    """Materials, machines, the supervisor's note and settlement levels."""
    project, by, start = site.project, site.users.inspector, site.first_day
    cement = {"material": "cement", "description": "P·O 42.5", "supplier": "示例水泥厂", "quantity_unit": "t"}
    for n in (1, 2):
        papers = {"batch": f"SL-{n:03}", "certificate_number": f"HG-{n:03}", "retest_number": f"FY-{n:03}"}
        arrived = {
            "quantity": Decimal(200),
            "delivered_on": start + dt.timedelta(days=5 * n - 10),
            "retest_passed": True,
        }
        delivery = add_delivery(project=project, fields=cement | papers | arrived, by=by)
        attach(subject=delivery, file=paper(f"水泥合格证 HG-{n:03}"), by=by)
    for name, days in (("全站仪", 365), ("压力表", 180)):
        dates = {"calibrated_on": start - dt.timedelta(20), "valid_until": start + dt.timedelta(days - 20)}
        add_machine(project=project, fields={"name": name, **dates}, by=by)
    seen = "全程旁站，孔位、垂直度及施工参数与记录一致。"
    add_site_note(lot=lot, watched_on=start, place=site.piles[0].number, text=seen, by=site.users.supervisor)
    corners = ("东北角", "东南角", "西南角", "西北角")
    points = [
        add_point(unit=site.unit, name=f"C{n}", location=corner, by=by) for n, corner in enumerate(corners, 1)
    ]
    datum = float(site.design.values["top_level_m"]) + 2
    for step in range(4):
        levels = {str(point.pk): site.scatter.near(datum - 0.0012 * step**0.8, 0.0002, 4) for point in points}
        record_levels(
            unit=site.unit, taken_on=project.today() - dt.timedelta(9 - 3 * step), levels=levels, by=by
        )
