import pytest
from django.template import Context, Template

from qa.web.templatetags.ui import clause


def rendered(source, **context):
    return Template(source).render(Context(context))


@pytest.mark.parametrize(
    ("value", "sign", "word"), [("pass", "✓", "合格"), ("fail", "✕", "不合格"), ("incomplete", "?", "不完整")]
)
def test_a_verdict_has_a_sign_and_a_word(value, sign, word):
    assert f">{sign}</span> {word}<" in rendered("{% verdict value %}", value=value)


def test_a_badge_takes_its_tone_from_the_state_and_keeps_text_as_text():
    assert (
        rendered("{% badge label 'accepted' %}", label="<b>") == '<span class="badge good">&lt;b&gt;</span>'
    )


def test_a_letter_that_stands_alone_is_an_appendix():
    cited = ["H, J", "8.1.3, H", "C.0.1", "7.3.3 (JGJ 94)", "GB/T 50107"]
    assert [clause(one) for one in cited] == ["附录 H, 附录 J", "8.1.3, 附录 H", *cited[2:]]
