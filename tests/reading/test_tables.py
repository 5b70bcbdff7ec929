"""Readings from CSV files and workbooks."""

import datetime
import io
import zipfile

import pytest
import xlsxwriter

from tests.support import FIXTURES

JOB = (
    "{settings}\ntests:\n  - {{id: x, unit: mA, readings: {{file: {name}, column: prąd{more}}}}}\n"
)
EXPECTED = ["5.090", "-4.945", "1234.5"]


def job(lab, content, name="data.csv", more="", settings=""):
    lab.write(name, content)
    return JOB.format(name=name, more=more, settings=settings)


def readings(lab, *arguments, **options):
    return [str(each) for each in lab.load(job(lab, *arguments, **options)).tests[0].readings]


def workbook(*cells, number_format="General"):
    saved = io.BytesIO()
    with xlsxwriter.Workbook(saved) as book:
        sheet, style = book.add_worksheet("Dane"), book.add_format({"num_format": number_format})
        sheet.write_column(0, 1, ["Prąd", *cells], style)
    return saved.getvalue()


@pytest.mark.parametrize(
    "text",
    [
        "nr;Prąd\n1;5,090\n2;-4,945\n3;1234,5\n",
        "nr,PRĄD \r\n1,5.090\r\n2,-4.945\r\n3,1234.5\r\n",
        'nr,prąd\n1,"5,090"\n2,"-4,945"\n3,"1234,5"\n',
        'nr,prąd\n1,5.090\n2,-4.945\n3,"1,234.5"\n',
        "sep=|\nnr|prąd\n1|5.090\n2|-4.945\n3|1234.5\n",
        "nr\tprąd [mA]\n1\t5,090\n2\t−4,945\n3\t1\u00a0234,5\n",
        "Pomiary, seria 2\n\nPrąd\n5,090\n\n-4,945\n1234,5\n\n",
        "Prąd;\n;\nnr;prąd\n;mA\n1;5,090\n2;-4,945\n3;1.234,5\n",
        "Prąd, mA\n5,090\n-4,945\n1234,5\n",
        "nr  prąd\n1  5.090\n2  -4.945\n3  1234.5\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_csv_as_labs_save_it(lab, text, encoding):
    assert readings(lab, text.encode(encoding)) == EXPECTED


def test_windows_code_pages(lab):
    assert readings(lab, "Prąd\n1,5\n2,5\n".encode("cp1250")) == ["1.5", "2.5"]
    lab.write("data.csv", "Durée à 20 °C\n1.5\n2.5\n".encode("cp1252"))
    assert (
        len(
            lab.load("tests: [{id: x, readings: {file: data.csv, column: Durée à 20 °C}}]")
            .tests[0]
            .readings
        )
        == 2
    )


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_workbooks_saved_by_libreoffice(lab, kind):
    content = (FIXTURES / f"readings.{kind}").read_bytes()
    assert readings(lab, content, f"data.{kind}", ", sheet: dane") == [*EXPECTED, "10.180"]
    for sheet, message in (
        ("Mean", "cell B5: tests[x].readings: is a summary"),
        ("Date", "cell B3: tests[x].readings: holds the date"),
        ("Error", "cell B3: tests[x].readings: holds the error"),
    ):
        assert f"data.{kind}, sheet '{sheet}', {message}" in lab.refusal(
            job(lab, content, f"data.{kind}", f", sheet: {sheet}")
        )


def test_a_cell_keeps_the_zeros_that_it_shows_and_the_digits_that_it_hides(lab):
    assert readings(lab, workbook(5.09, 5.0912, number_format="0.000"), "d.xlsx") == [
        "5.090",
        "5.0912",
    ]


@pytest.mark.parametrize(
    ("settings", "text", "first"),
    [
        ("decimal: comma", "prąd\n1,234\n1,236\n", "1.234"),
        ("report: {language: pl}", "prąd\n1,234\n1,236\n", "1.234"),
        ("decimal: point", "prąd\n1,234\n1,236\n", "1234"),
        ("", "t\tprąd\n20,5\t1,234\n20,6\t1,236\n", "1.234"),
        ("", 'prąd\n"1,234"\n999.5\n', "1234"),
    ],
)
def test_what_settles_a_lone_comma(lab, settings, text, first):
    assert readings(lab, text, settings=settings)[0] == first


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("prąd\n1,234\n1,236\n", "data.csv:2, cell A2: tests[x].readings: '1,234' could mean"),
        ("prąd\n5.05\n5,073\n4.9\n", "cell A3: tests[x].readings: '5,073' could mean"),
        ("nr;prąd\n1;5,1\n2;5,3\nŚrednia;5,2\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\n1;5,1\n2;5,3\nWymaganie;6\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\nA;5,1\nB;5,3\nŚr. arytm.;5,2\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\nA;5,1\nB;5,3\nPrąd średni;5,2\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\nA;5,1\nB;5,3\nMin. wg normy;5\n", "cell B4: tests[x].readings: is a summary"),
        ("t;prąd\n8:00;5,1\n9:00;5,3\n\nWilgotność;45\n", "cell B5: tests[x].readings: is a summ"),
        (
            "nr;prąd\n1;5,1\n2;5,3\nPróbka 2;\n1;9,1\n",
            "cell A4: tests[x].readings: 'Próbka 2' seems",
        ),
        ("nr;prąd\n1;5,1\n2;5,3\nU (k=2);0,2\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\n1;5,1\n2;5,3\n;5,2\n;0,1\n", "cell B4: tests[x].readings: is a summary"),
        ("nr;prąd\nA;5,1\nB;5,3\nNominał;5\n", "after all, write 'rows: 2-4'"),
        ("nr;prąd\nA;<0,5\nB;(brak)\nC;0,7\n", "cell B2: tests[x].readings: '<0,5' is not"),
        ("nr;U;prąd\n1;2;3\n1;9;3,1\n2;9;3,2\n", "the number of its column"),
        ("nr;prąd\n;I\n;[A]\n1;5,1\n", "the column is in A"),
        (workbook(5.1, 5.2, number_format='0.00" A"'), "number format, the column is in A"),
        ("nr;prąd\n1;990\n2;1.010\n3;1.020\n", "could mean 1.010 or 1010"),
        ("prąd\n5,1\n5,3\n5,5\n\n5,3\n", "cell A6: tests[x].readings: looks like the mean"),
        (
            "nr;prąd\n1;5,1\n2;05.mar\n",
            "cell B3: tests[x].readings: '05.mar' looks like a number turned",
        ),
        ("nr;prąd\n1;5,1\n2;5,l\n", "cell B3: tests[x].readings: '5,l' is not a number"),
        ("nr;prąd\n1;5,1\n2;\n3;5,2\n", "cell B3: tests[x].readings: is blank"),
        ("nr,prąd\n1,5,1\n2,5,2\n", "cell C2: tests[x].readings: has no heading"),
        ("prąd [A]\n5,1\n5,2\n", "the column is in A"),
        ("Prąd [V]\n5,1\n", "the column is in V"),
        ("nr;prąd\n;A\n1;5,1\n", "the column is in A"),
        (
            "próbka;prąd;U\nA;<0,5;<1\nB;0,7;2\nC;0,8;3\n",
            "cell B2: tests[x].readings: '<0,5' is not",
        ),
        ('nr;prąd;uwagi\n1;5,2;"\n2;9,9;"\n3;5,4;x\n', "never closed"),
        ("prąd;t\n1.250;20,5\n1.300;20,6\n", "could mean 1.250 or 1250"),
        ("prąd;prąd\n1;2\n3;4\n", "heads two columns"),
        ("nr;prad\n1;2\n", "Did you mean 'prad'"),
        ('nr;prąd;uwagi\n1;5,1;"a\n2;5,2;\n', "never closed"),
        (
            workbook(5.1, 5.2, "=AVERAGE(B2:B3)"),
            "sheet 'Dane', cell B4: tests[x].readings: is a summary",
        ),
        (
            workbook(5.1, "=B2*2", 5.2),
            "sheet 'Dane', cell B3: tests[x].readings: holds a formula with no stored",
        ),
        (
            workbook(datetime.date(2026, 3, 5), number_format="dd.mmm"),
            "cell B2: tests[x].readings: holds the date",
        ),
        (workbook(5.1)[:300], "is damaged"),
    ],
    ids=lambda value: value[-25:] if isinstance(value, str) else "xlsx",
)
def test_a_doubtful_cell_is_named(lab, content, message):
    assert message in lab.refusal(job(lab, content))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("m (net) [kg]\n1,5\n", "is in kg"),
        ("m\nkg\n1,5\n", "is in kg"),
        ("m/kg\n1,5\n", "is in kg"),
        ("Masa w t\n1,5\n", "is in t"),
        ("mass_kg\n1,5\n", "is in kg"),
        ("<0,05\n0,06\n0,07\n", "'<0,05' is not a number"),
        ("O,05\n0,06\n0,07\n", "'O,05' is not a number"),
        ("m\nn/a\n1,5\n", "not a number"),
    ],
)
def test_what_stands_above_a_lone_column(lab, text, message):
    lab.write("data.csv", text)
    assert message in lab.refusal("tests: [{id: x, unit: g, readings: {file: data.csv}}]")


@pytest.mark.parametrize(
    "content",
    [
        "nr;prąd\n;I\n;[mA]\n1;2\n2;3\n",
        "nr;prąd\n1;2\n2;3\n",
        "t;prąd\n5;2\n-5;3\n",
        "NR;PRĄD [MA]\n1;2\n2;3\n",
        "faza;prąd\nŚrodek;2\nŚrednica;3\n",
        "nr;prąd;uwagi\n1;2;\n;;przerwa\n2;3;\n",
        workbook(2, 3, number_format='0" mA"'),
    ],
    ids=range(7),
)
def test_readings_that_only_resemble_something_else(lab, content):
    assert readings(lab, content) == ["2", "3"]


def test_capitals_do_not_make_milliohms_of_megohms(lab):
    lab.write("data.csv", "R [MΩ]\n1,5\n")
    assert "is in MΩ" in lab.refusal("tests: [{id: x, unit: mΩ, readings: {file: data.csv}}]")


def test_points_in_a_lab_that_writes_commas(lab):
    text = job(lab, "nr;prąd\n1;1.250\n2;1.310\n", settings="decimal: comma")
    assert "could mean 1.250 or 1250" in lab.refusal(text)


def test_rows_leave_a_summary_out(lab):
    assert readings(lab, "nr;prąd\n1;5,1\n2;5,3\nŚrednia;5,2\n", more=", rows: 2-3") == [
        "5.1",
        "5.3",
    ]


def test_a_workbook_that_unpacks_too_far(lab):
    saved = io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as package:
        package.writestr("xl/worksheets/sheet1.xml", b" " * 41_000_000)
    assert "limit of 40 MB" in lab.refusal(job(lab, saved.getvalue(), "data.xlsx"))
