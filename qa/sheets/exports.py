"""A standard's logs as Excel, CSV or plain values, and blank templates."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from qa.sheets.headings import NOT_PASSING, STANDARD, STATUS
from qa.sheets.layout import Form, Line
from qa.sheets.raw import FAILURE_SIGN
from qa.sheets.spelling import plain_values, say, with_spelt_times
from qa.sheets.write_csv import write_csv
from qa.sheets.write_xlsx import write_xlsx
from qa.standards.fields import Column, Field, Kind, Values
from qa.standards.judge import Judgement
from qa.standards.standard import DRAFT, Standard
from qa.standards.verdicts import Status, Verdict
from qa.text import Text

Log = tuple[Values, Judgement | None]

_TEMPLATE_ROWS = 30
_KEY = Text(
    f"注：{FAILURE_SIGN} 为不合格；黄底为缺项或提醒。",
    f"Note: {FAILURE_SIGN} fails; yellow is missing or warned of.",
)
_NOTE = Text("注：{note}", "Note: {note}")
_BASIS = Text("依据", "Standard")
_STATUS, _NOT_PASSING, _STANDARD = (
    Column(label, (Field(key, label, Kind.TEXT, max_length=length),))
    for key, label, length in (
        ("status", STATUS, 100),
        ("not_passing", NOT_PASSING, 2000),
        ("standard", STANDARD, 2000),
    )
)


def logs_xlsx(
    standard: Standard,
    logs: Iterable[Log],
    *,
    extra: Sequence[Column] = (),
    head: Mapping[str, str] | None = None,
    language: str = "zh",
) -> bytes:
    """`head` fills the form's head by key. What a head would give its rows is written in each row instead."""
    form = _form(standard, head or {}, language, serving=False)
    return write_xlsx(
        (*standard.columns, _STATUS, _NOT_PASSING, *extra),
        _lines(standard, logs, language),
        form=form._replace(foot=(say(_KEY, language), *form.foot)),
        language=language,
    )


def logs_csv(
    standard: Standard, logs: Iterable[Log], *, extra: Sequence[Column] = (), language: str = "zh"
) -> bytes:
    columns = (*standard.columns, _STATUS, _NOT_PASSING, _STANDARD, *extra)
    return write_csv(columns, _lines(standard, logs, language), language=language)


def plain_log(standard: Standard, values: Values) -> dict[str, str | bool | None]:
    """Ready for JSON. `read_typed` and `settle_times` give the same values again."""
    return plain_values(standard.fields.values(), with_spelt_times(standard, values))


def log_template(standard: Standard, *, head: Mapping[str, str] | None = None, language: str = "zh") -> bytes:
    form = _form(standard, head or {}, language, serving=True)
    return write_xlsx(standard.columns, (), form=form, language=language, blank_rows=_TEMPLATE_ROWS)


def template(columns: Sequence[Column], *, title: str, language: str = "zh") -> bytes:
    return write_xlsx(columns, (), form=Form(title), language=language, blank_rows=_TEMPLATE_ROWS)


def _form(standard: Standard, head: Mapping[str, str], language: str, *, serving: bool) -> Form:
    title = say(standard.form.title, language)
    if standard.draft:
        title += f"（{say(DRAFT, language)}）"
    fields = [(say(f.label, language), head.get(f.key, "")) for f in standard.head if serving or not f.serves]
    basis = f"{say(standard.name, language)} {standard.form.code}".strip()
    footnote = standard.form.footnote
    return Form(
        title,
        [*fields, (say(_BASIS, language), basis)],
        [say(_NOTE.format(note=footnote), language)] if footnote else [],
        standard.form.signatures,
    )


def _lines(standard: Standard, logs: Iterable[Log], language: str) -> Iterator[Line]:
    reads = {item.key: item.measure.needs for item in standard.items}
    for values, judgement in logs:
        values = with_spelt_times(standard, values) | {"standard": say(standard.name, language)}
        failed: set[str] = set()
        doubted: set[str] = set()
        items = []
        for key, finding in judgement.findings.items() if judgement else ():
            if finding.verdict in (Verdict.PASS, Verdict.NA):
                continue
            label = say(standard.criteria[key].label, language) if key in standard.criteria else key
            items.append(f"{label} {say(finding.verdict.label, language)}")
            marked = reads.get(key, ())
            if finding.verdict is Verdict.MISSING:
                marked = tuple(field for field in marked if values.get(field) is None)
            (failed if finding.verdict is Verdict.FAIL else doubted).update(marked)
        if judgement:
            sign = "✗ " if judgement.status is Status.FAIL else ""
            values |= {
                "status": sign + say(judgement.status.label, language),
                "not_passing": "; ".join(items),
            }
        yield Line(values, failed, doubted)
