"""Every message has its Chinese. After adding one: `manage.py makemessages -l zh_Hans`, then `compilemessages`."""

import ast
import gettext
import re
from pathlib import Path

from babel.messages.pofile import read_po
from django.utils.translation import templatize

ROOT = Path(__file__).parent.parent
CATALOGUE = ROOT / "qa/locale/zh_Hans/LC_MESSAGES"
KEYWORDS = ("_", "gettext", "gettext_lazy", "gettext_noop")
IN_TEMPLATE = re.compile(r"""(?:gettext|_)\((u?'(?:[^'\\]|\\.)*'|u?"(?:[^"\\]|\\.)*")\)""")


def messages_in(tree):
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            hidden = [message for part in node.values for message in messages_in(part)]
            assert not hidden, "makemessages cannot see into an f-string"
        elif isinstance(node, ast.Call) and getattr(node.func, "id", None) in KEYWORDS:
            yield from (argument.value for argument in node.args if isinstance(argument, ast.Constant))


def messages_in_source():
    found = set()
    for package in ("qa", "records", "inspections"):
        for path in (ROOT / package).rglob("*.py"):
            found |= set(messages_in(ast.parse(path.read_bytes())))
    for path in filter(Path.is_file, (ROOT / "templates").rglob("*")):
        found |= set(map(ast.literal_eval, IN_TEMPLATE.findall(templatize(path.read_text("utf-8")))))
    return found


def chinese():
    with (CATALOGUE / "django.po").open("rb") as file:
        return {message.id: message.string for message in read_po(file) if message.id and not message.fuzzy}


def test_the_catalogue_holds_just_the_messages_in_use_each_with_its_placeholders():
    translated = chinese()
    assert messages_in_source() == {message for message, words in translated.items() if words}
    for message, words in translated.items():
        assert set(re.findall(r"%\(\w+\)", message)) == set(re.findall(r"%\(\w+\)", words)), message


def test_the_compiled_catalogue_is_not_stale():
    with (CATALOGUE / "django.mo").open("rb") as file:
        compiled = gettext.GNUTranslations(file)
    translated = chinese()
    assert {message: compiled.gettext(message) for message in translated} == translated
