from records.models import FORM_MODELS

FORM = FORM_MODELS["db37-5140"]._meta.db_table


def of_pile(number):
    return f"(SELECT l.id FROM records_log l JOIN records_pile p ON p.id = l.pile_id WHERE p.number = '{number}')"


def test_verify_names_each_thing_that_was_changed_behind_its_back(install, engine):
    site = install(engine)
    papers = site.build("papers", 3)
    assert "faults: 0." in site.run("verify")
    files = site.data / "files"
    documents = site.sql("SELECT number, file FROM inspections_document ORDER BY number")

    site.sql("UPDATE accounts_auditentry SET reason = 'edited' WHERE sequence = 7")
    site.sql("DELETE FROM accounts_auditentry WHERE sequence = 3")
    site.sql(f"UPDATE {FORM} SET cement_kg = '9999' WHERE log_id = {of_pile('A-2')}")
    site.sql(f"DELETE FROM {FORM} WHERE log_id = {of_pile('A-3')}")
    # The demo gives the third pile of its third lot a main failure.
    site.sql(f"UPDATE records_log SET status = 'pass' WHERE id = {of_pile('A-23')}")
    site.sql(f"DELETE FROM inspections_attachment WHERE sha256 = '{papers[2][0]}'")
    site.sql("UPDATE records_lot SET state = 'draft' WHERE state = 'submitted'")
    site.sql("UPDATE inspections_delivery SET quantity = '201' WHERE batch = 'SL-001'")
    for (_, altered), (_, missing), *_ in (documents, papers):
        (files / altered).write_bytes((files / altered).read_bytes()[:-1] + b"!")
        (files / missing).unlink()

    printed = site.run("verify", status=1)
    expected = [
        "Audit entry 7 was altered",
        "Audit entries 3 to 3 are missing",
        "pile A-2 differs from the audit trail: cement_kg\n",
        "pile A-3 differs",
        "pile A-23 differs from the audit trail: status\n",
        f"Attachment {papers[2][0]}",
        *(f"document {number} ({name}) is missing or altered" for number, name in documents[:2]),
        *(f"({name}) is missing or altered" for _, name in papers[:2]),
        "differs from the audit trail: state\n",
        "differs from the audit trail: quantity\n",
        "faults: 12.",
    ]
    assert [line for line in expected if line not in printed] == [], printed
