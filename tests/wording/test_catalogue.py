import pytest

from pipeline.resources import TEMPLATES
from pipeline.wording.language import language_for
from tests.wording.messages import all_messages


@pytest.mark.parametrize("code", [path.stem for path in (TEMPLATES / "locale").glob("*.po")])
def test_a_catalogue_has_every_message_and_no_other(code):
    assert set(language_for(code).messages) == set(all_messages())


@pytest.mark.parametrize(
    ("method", "arguments", "text"),
    [
        ("significant", (0.0099996,), "0,0100"),
        ("significant", (-1.234e-7,), "−1,23 × 10⁻⁷"),
        ("significant", (12345.6,), "12346"),
        ("short", (100.0,), "100"),
        ("short", (2.5e9,), "2,5 × 10⁹"),
        ("beside", (50000838.04, 31.7), "50000838,0"),
        ("dof", (16.99,), "16,9"),
        ("level", (0.9973,), "99,73%"),
        ("probability", (1.0,), "> 99,99%"),
    ],
)
def test_numbers(method, arguments, text):
    assert getattr(language_for("pl").numbers, method)(*arguments) == text
