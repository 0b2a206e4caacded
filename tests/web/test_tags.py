import pytest
from django.template import Context, Template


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
