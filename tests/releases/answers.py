"""What an installation says of its project, through the API alone."""

import hashlib

ADDRESS = "https://pileqa.example.com"  # so that no answer names a port
LISTS = (
    *("units", "designs", "piles", "lots", "logs", "readings", "tests", "nonconformities", "deliveries"),
    *("calculations", "rate-proposals", "attachments", "documents", "imports", "members", "audit"),
)
# Under each record of a list, what more there is to ask.
MORE = {
    "logs": "logs/{id}/revisions/",
    "designs": "designs/{id}/revisions/",
    "units": "units/{id}/settlement/",
}
FILES = {
    "documents": "documents/{id}/file/",
    "attachments": "attachments/{id}/file/",
    "imports": "imports/{id}/file/",
}


def answer(site, path):
    if path.endswith("/file/"):
        return hashlib.sha256(site.download(path)).hexdigest()
    return site.get(path)


def answers_of(site):
    answers = {"~/": answer(site, "~/")}
    for name in LISTS:
        path = f"~/{name}/?page_size=1000"
        answers[path] = answer(site, path)
        for record in answers[path]["results"]:
            for more in (table[name].format(**record) for table in (MORE, FILES) if name in table):
                answers[more] = answer(site, more)
    return answers
