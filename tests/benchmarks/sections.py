"""Each section measures what its targets compare, and gives a table. Its docstring is its heading."""

import subprocess
import sys
from statistics import median

from tests.benchmarks.bench import call
from tests.benchmarks.clients import CLIENTS, save_logs
from tests.benchmarks.timing import p95, seconds
from tests.operations.installation import PILEQA
from tests.operations.servers import postgres_url

NO_POSTGRES = "Not measured: there is no PostgreSQL server on which to make a database."
AIM_MS, MOST_MB, MOST_GROWTH = 150, 500, 11
ROUNDS = 3  # taken in turn, because a shared machine's speed drifts


def table(*rows):
    headings, *lines = (f"| {' | '.join(map(str, row))} |" for row in rows)
    return "\n".join([headings, "|" + "---|" * len(rows[0]), *lines])


def met(holds):
    return "met" if holds else "**missed**"


def faster(ours, theirs, times):
    return f"{theirs / ours:.1f} times as fast; target {times}: {met(theirs / ours >= times)}"


def within(ours, theirs, times):
    return f"{ours / theirs:.2f} times as long; target {times}: {met(ours / theirs <= times)}"


def timings(bench, *rows):
    """Rows of a name, the seconds at each size, and how ours compares at the larger."""
    headings = ("", *(f"{piles:,} piles" for piles in bench.sizes), f"PileQA at {bench.sizes[1]:,} piles")
    return table(headings, *((name, *(f"{one:.2f} s" for one in times), said) for name, times, said in rows))


def on_copies(bench, source, *function):
    return [call(bench.install(like=source(piles)), *function) for piles in bench.sizes]


def of(figures, key="seconds"):
    return [one[key] for one in figures]


def pooled(runs):
    figures = {}
    for name, first in runs[0]["requests"].items():
        times = [ms for run in runs for ms in run["requests"][name]["times"]]
        figures[name] = {"queries": first["queries"], "median": median(times), "p95": p95(times)}
    return figures


def importing(bench):
    """Import"""
    works = ("jobs.import_logs", "import_baselines.bulk_create", "import_baselines.import_export")
    rounds = [[on_copies(bench, bench.scheduled, work) for work in works] for _ in range(ROUNDS)]

    def usual(work, key="seconds"):
        return list(map(median, zip(*(of(one[work], key) for one in rounds), strict=True)))

    write, both, bare, library = usual(0, "write"), usual(0), usual(1), usual(2)
    with_preview = (
        f"{library[1] / both[1]:.1f} times as fast as the first, {both[1] / bare[1]:.1f} times the second"
    )
    return timings(
        bench,
        ("PileQA: read, judge, store, audit", write, ""),
        ("django-import-export", library, faster(write[1], library[1], 3)),
        ("calamine and `bulk_create`", bare, within(write[1], bare[1], 3)),
        ("PileQA, with the preview before it", both, with_preview),
    )


def judging(bench):
    """`pileqa judge --json`"""

    def best(*command):
        return min(seconds(subprocess.run, command, stdout=subprocess.DEVNULL, check=True) for _ in range(3))

    folders = [bench.scheduled(piles).data for piles in bench.sizes]
    ours = [
        best(*PILEQA, "judge", at / "logs.xlsx", "--design", at / "design.toml", "--json") for at in folders
    ]
    load = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1])"
    theirs = [best(sys.executable, "-c", load, at / "logs.xlsx") for at in folders]
    return timings(
        bench, ("PileQA", ours, ""), ("openpyxl, loading", theirs, within(ours[1], theirs[1], 1.5))
    )


def record_pdf(bench):
    """Record PDF"""
    ours, paragraphs, canvas = (
        of(call(bench.scheduled(piles), "pdfs.measure", way) for piles in bench.sizes)
        for way in ("ours", "long_table", "canvas")
    )
    return timings(
        bench,
        ("PileQA", ours, ""),
        ("LongTable of Paragraphs", paragraphs, faster(ours[1], paragraphs[1], 8)),
        ("Bare canvas", canvas, within(ours[1], canvas[1], 1.5)),
    )


def pages(bench):
    """Pages and routes, on SQLite"""
    demos = list(map(bench.demo, bench.sizes))
    rounds = [
        [call(bench.install(like=demo), "pages.measure", demo.demo, bench.requests) for demo in demos]
        for _ in range(ROUNDS)
    ]
    small, large = map(pooled, zip(*rounds, strict=True))
    rows = []
    for name, many in large.items():
        few = small[name]
        growth = many["median"] / few["median"]
        rows.append(
            (
                name,
                f"{few['queries']} → {many['queries']}: {met(many['queries'] <= few['queries'])}",
                f"{few['median']:.0f} → {many['median']:.0f} ms",
                f"{growth:.1f}: {met(growth <= 2)}",
                f"{many['p95']:.0f} ms: {met(many['p95'] <= AIM_MS)}",
            )
        )
    sizes = "{:,} → {:,} piles".format(*bench.sizes)
    return table((sizes, "Queries: no more", "Median", "Growth: at most 2", f"p95: {AIM_MS} ms"), *rows)


def long_jobs(bench):
    """Dossier, import and export"""
    works = {
        "Dossier": (bench.demo, "jobs.dossier"),
        "Import, with its preview": (bench.scheduled, "jobs.import_logs"),
        **{f"Export, {kind}": (bench.demo, "jobs.export", kind) for kind in ("xlsx", "csv", "json")},
    }
    rows = []
    for name, work in works.items():
        few, many = on_copies(bench, *work)
        growth = many["seconds"] / few["seconds"]
        rows.append(
            (
                name,
                f"{few['seconds']:.1f} → {many['seconds']:.1f} s",
                f"{growth:.1f}: {met(growth <= MOST_GROWTH)}",
                f"{few['peak_mb']:.0f} → {many['peak_mb']:.0f} MB: {met(many['peak_mb'] < MOST_MB)}",
            )
        )
    sizes = "{:,} → {:,} piles".format(*bench.sizes)
    return table((sizes, "Time", f"Growth: at most {MOST_GROWTH}", f"Peak memory: under {MOST_MB} MB"), *rows)


def clients(bench):
    """Logs saved by concurrent clients"""
    sites = {"SQLite": bench.install(like=bench.scheduled(bench.sizes[1]))}
    sites["SQLite"].demo = bench.scheduled(bench.sizes[1]).demo
    if postgres_url():
        sites["PostgreSQL"] = bench.build("building.scheduled", bench.sizes[1], postgres=True)
    rows = [
        (name, f"{one['a_second']:.0f}", one["saved"], one["refused"], one["lost"], f"{one['p95']:.0f} ms")
        for name, one in zip(sites, map(save_logs, sites.values()), strict=True)
    ]
    figures = table((f"{CLIENTS} clients", "Logs a second", "Saved", "Refused", "Lost", "p95"), *rows)
    return figures if postgres_url() else f"{figures}\n\n{NO_POSTGRES}"


def large_project(bench):
    """Pages and routes of a project of ten units, on PostgreSQL"""
    if not postgres_url():
        return NO_POSTGRES
    site = bench.build("building.ten_units", bench.sizes[1], postgres=True)
    figures = pooled([call(site, "pages.measure", site.demo, ROUNDS * bench.requests)])
    rows = [
        (name, one["queries"], f"{one['median']:.0f} ms", f"{one['p95']:.0f} ms")
        for name, one in figures.items()
    ]
    return table((f"{10 * bench.sizes[1]:,} piles", "Queries", "Median", "p95"), *rows)


SECTIONS = {
    "import": importing,
    "judge": judging,
    "pdf": record_pdf,
    "pages": pages,
    "jobs": long_jobs,
    "clients": clients,
    "large": large_project,
}
