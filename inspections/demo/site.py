"""A made-up building, taken through each step of the work."""

import datetime as dt
import math
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from inspections.demo import evidence
from inspections.demo.recipes import RECIPES, Scatter, Typed, clock
from inspections.models import NcState, Nonconformity, Remedy
from inspections.services import remedies
from inspections.services.acceptance import approve_lot, sign_off_setout, submit_lot
from qa.accounts.models import Project
from qa.standards import get_standard
from qa.standards.items import Stage
from records.models import Lot, Pile
from records.services.base import afresh
from records.services.designs import add_design, approve_revision
from records.services.logs import read_log, store_logs
from records.services.lots import add_cushion_lot, add_lot
from records.services.piles import add_piles
from records.services.units import add_unit

ORIGIN = (Decimal("4061200.000"), Decimal("512400.000"))  # north, east
BETWEEN_BUILDINGS_M = 15
SHIFT_MINUTES = 14 * 60
MOST_DAYS = 60
DAYS_SINCE_LAST_PILE = 45  # time enough for 28-day tests


class Site:
    """One unit under one design. `users` has an attribute for each role."""

    def __init__(
        self,
        project: Project,
        users: Any,
        standard_id: str,
        piles: int,
        *,
        name: str = "1号楼",
        prefix: str = "A-",
        design: Mapping[str, Any] | None = None,
        approved: bool = True,
    ) -> None:
        self.project, self.users, self.standard = project, users, get_standard(standard_id)
        self.recipe, self.scatter = RECIPES[standard_id], Scatter(f"{standard_id} {name}")
        self.unit = add_unit(project=project, name=name, by=users.manager)
        data = {
            "design": {**self.recipe.design, "pile_count": piles, **(design or {})},
            "method": self.recipe.method,
        }
        design_name = f"{name} {self.recipe.name}"
        self.design = add_design(
            project=project, name=design_name, standard_id=standard_id, data=data, by=users.manager
        )
        if approved:
            approve_revision(revision=self.design.revision, version=1, by=users.supervisor)
            self.design = afresh(self.design)
        self.rows = max(3, round(math.sqrt(piles / 2.5)))
        self.piles = add_piles(
            unit=self.unit, design=self.design, piles=self._grid(piles, prefix), by=users.manager
        )
        self.starts = self._programme()
        self.first_day = min(start for start, _rig in self.starts.values()).date()
        self.last_day = max(start for start, _rig in self.starts.values()).date()

    def _grid(self, count: int, prefix: str) -> list[dict[str, Any]]:
        spacing = self.design.values["spacing_m"]
        earlier = (
            Pile.objects.filter(project=self.project).exclude(north_m=None).values_list("north_m", flat=True)
        )
        north = max((north_m + BETWEEN_BUILDINGS_M for north_m in earlier), default=ORIGIN[0])
        places = []
        for index in range(count):
            column, row = divmod(index, self.rows)
            edge = row in (0, self.rows - 1) or column == 0 or index + self.rows >= count
            place = {"north_m": north + row * spacing, "east_m": ORIGIN[1] + column * spacing, "edge": edge}
            places.append({"number": f"{prefix}{index + 1}", **place})
        return places

    def _programme(self) -> dict[Any, tuple[dt.datetime, str]]:
        """Every other pile first, as on a chessboard, so that no neighbours are built on one day."""
        slot = self.recipe.minutes[-1] + 20
        a_day = min(12, SHIFT_MINUTES // slot)
        rigs = max(2, math.ceil(len(self.piles) / a_day / MOST_DAYS))
        black = [pile for index, pile in enumerate(self.piles) if sum(divmod(index, self.rows)) % 2 == 0]
        white = [pile for index, pile in enumerate(self.piles) if sum(divmod(index, self.rows)) % 2]
        days = [
            some[i : i + a_day * rigs] for some in (black, white) for i in range(0, len(some), a_day * rigs)
        ]
        first = self.project.today() - dt.timedelta(days=DAYS_SINCE_LAST_PILE + len(days))
        starts = {}
        for day, of_day in enumerate(days):
            for index, pile in enumerate(of_day):
                turn, rig = divmod(index, rigs)
                minutes = turn * slot + self.scatter.randint(0, 8)
                start = dt.datetime.combine(first, dt.time(6, 30)) + dt.timedelta(days=day, minutes=minutes)
                starts[pile.pk] = (start, f"{self.unit.name[:1]}-{rig + 1}号机")
        return starts

    def typed_log(self, pile: Pile, **changes: Any) -> Typed:
        """A sound pile's log, as it would be typed."""
        start, rig = self.starts.get(pile.pk) or (
            dt.datetime.combine(self.last_day, dt.time(8)) + dt.timedelta(2),
            "补桩机",
        )
        stretch = self.scatter.uniform(0.93, 1.07)
        times = zip(self.standard.time_keys, self.recipe.minutes, strict=True)
        clocks = {key: clock(start, round(minutes * stretch)) for key, minutes in times}
        return {
            "date": start.date().isoformat(),
            "rig": rig,
            **clocks,
            **self.recipe.log(self.scatter),
            **changes,
        }

    def log(self, piles: Sequence[Pile] | None = None, changes: Mapping[str, Typed] | None = None) -> None:
        """`changes` spoils the logs of some piles, by number."""
        rows = [
            (pile, read_log(self.standard, self.typed_log(pile, **(changes or {}).get(pile.number, {}))))
            for pile in (self.piles if piles is None else piles)
        ]
        store_logs(project=self.project, rows=rows, reason="", by=self.users.recorder)

    def add_lot(
        self, name: str = "1区", piles: Sequence[Pile] | None = None, *, by_zone: bool = False
    ) -> Lot:
        piles = self.piles if piles is None else piles
        return add_lot(
            unit=self.unit,
            name=name,
            standard_id=self.standard.id,
            piles=piles,
            by_zone=by_zone,
            by=self.users.manager,
        )

    def add_cushion_lot(self, name: str = "褥垫层") -> Lot:
        area_m2 = (len(self.piles) * self.design.values["spacing_m"] ** 2).quantize(Decimal(1))
        return add_cushion_lot(
            unit=self.unit, name=name, design=self.design, area_m2=area_m2, by=self.users.manager
        )

    def sign_off(self, lot: Lot) -> None:
        signed_on = self.first_day - dt.timedelta(days=1)
        sign_off_setout(lot=lot, version=afresh(lot).version, signed_on=signed_on, by=self.users.supervisor)

    def inspect(self, lot: Lot, *stages: Stage, leave_out: Sequence[str] = ()) -> None:
        """Fill in the lot's tables, all of them unless told which."""
        usual = (Stage.CUSHION,) if lot.is_cushion else (Stage.BEFORE, Stage.AFTER)
        for stage in stages or usual:
            evidence.enter_readings(self, lot, stage, leave_out)

    def run_tests(self, lot: Lot) -> None:
        """Every test and specimen that the lot's plan still asks for."""
        evidence.enter_tests(self, lot)

    def ready_lot(self, changes: Mapping[str, Typed] | None = None) -> Lot:
        """One lot of all the piles, with nothing in its way but what `changes` spoils."""
        lot = self.add_lot()
        self.sign_off(lot)
        self.inspect(lot, Stage.BEFORE)
        self.log(changes=changes)
        self.inspect(lot, Stage.AFTER)
        self.run_tests(lot)
        return afresh(lot)

    def settle(self, nonconformity: Nonconformity, **decision: Any) -> Nonconformity:
        """Take a nonconformity to closure on the designer's recheck."""
        project, users = self.project, self.users

        def read() -> dict[Nonconformity, int]:
            return {nonconformity: afresh(nonconformity).version}

        if afresh(nonconformity).state == NcState.OPEN:
            remedies.confirm(project=project, nonconformities=read(), by=users.supervisor)
        decision = {
            "remedy": Remedy.RECHECK,
            "text": "按实测值复核，承载力及变形仍满足设计要求。",
            **decision,
        }
        remedies.decide_remedy(project=project, nonconformities=read(), by=users.designer, **decision)
        paper = evidence.paper("设计复核意见")
        done = "已取得设计复核意见，并向班组交底。"
        remedies.record_remedy(
            project=project, nonconformities=read(), work_done=done, evidence=paper, by=users.inspector
        )
        return remedies.close(project=project, nonconformities=read(), by=users.supervisor)[0]

    def submit(self, lot: Lot) -> Lot:
        return submit_lot(lot=lot, version=afresh(lot).version, by=self.users.inspector)

    def approve(self, lot: Lot) -> Lot:
        return approve_lot(lot=lot, version=afresh(lot).version, by=self.users.supervisor)

    def accept(self, lot: Lot) -> Lot:
        return self.approve(self.submit(lot))
