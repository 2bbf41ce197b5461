"""Results in tables. A table is written one row a line, with | between its cells."""

import pytest
from notation.summary import summarise

from bayescheck.extraction import find_results, reasons
from bayescheck.model.document import Document, Grid


def document_of(table, *, caption="", note="", before="Results", after=""):
    rows = tuple(tuple(cell.strip() for cell in line.split("|")) for line in table.strip().splitlines())
    body = "\n\n".join("\t".join(row) for row in rows)
    start = len(before) + 2
    return Document(f"{before}\n\n{body}\n\n{after}", grids=(Grid(rows, start, start + len(body), caption, note),))


def read(table, **remarks):
    results = find_results(document_of(table, **remarks), tables=True).results
    return "; ".join(summarise(result).removesuffix(" from_table") for result in results)


TABLES = {
    "whole results under a header that names no test": (
        "Measure|Test statistic|p\nAge|t(23) = −2.61|.016\nSex|χ²(1) = 0.4|.53\nLoad|F(2, 22) = 1.10|.35\nIQ|2.2|.04",
        "t(23)=-2.61 p=0.016; F(2,22)=1.1 p=0.35",
    ),
    "df in the cell": (
        "Effect|F (df)|p\nLoad|98.13 (2, 150)|<0.001*\nAge|0.01 (1, 75)|0.925",
        "F(2,150)=98.13 p<0.001; F(1,75)=0.01 p=0.925",
    ),
    "df in the cell under a bare F": ("Effect|F-test|p^{*}\nLoad|7.03 (1.94, 148.00)|.001", "F(1.94,148)=7.03 p=0.001"),
    "df in the header": (
        "Effect|F(1, 98)|p|η_{p}^{2}\nLoad|4.61|.034|.05\nAge|< 1|ns|.00",
        "F(1,98)=4.61 p=0.034; F(1,98)<1 ns",
    ),
    "df as a subscript": ("Effect|*F*_{2,45}|*P* value\nSoil|6.14**|0.004", "F(2,45)=6.14 p=0.004"),
    "df below the letter": ("Effect|F|p\n|(1, 98)|\nLoad|4.61|.034", "F(1,98)=4.61 p=0.034"),
    "df above the measures": ("|F(1, 98)|F(1, 98)\nEffect|Speed|Accuracy\nLoad|4.61|2.20", "F(1,98)=4.61; F(1,98)=2.2"),
    "t with its df": ("Item|t (df)|p\nCalm|−4.11 (117)|< .001", "t(117)=-4.11 p<0.001"),
    "t and df columns": ("Term|b|SE|df|t|p\nSlope|1.4|0.57|14.53|-2.51|.012", "t(14.53)=-2.51 p=0.012"),
    "names from R": ("|Estimate|df|t value|Pr(>t)\nx|1.4|30|2.51|1.8e-02 *", "t(30)=2.51 p=0.018"),
    "both df in a column": ("Effect|df|F|Sig.\nLoad|2, 45|6.14|.004", "F(2,45)=6.14 p=0.004"),
    "two df columns": ("Effect|Num DF|Den DF|F Value|Pr > F\nLoad|2|45.3|6.14|<.01", "F(2,45.3)=6.14 p<0.01"),
    "df1 and df2": ("Effect|F|df_{1}|df_{2}|p\nLoad|6.14|2|45|.004", "F(2,45)=6.14 p=0.004"),
    "df above two columns": ("|df|df||\nEffect|Effect|Error|F|p\nLoad|2|45|6.14|.004", "F(2,45)=6.14 p=0.004"),
    "p in brackets": ("Effect|df|F (p)\nLoad|2, 45|6.14 (.004)", "F(2,45)=6.14 p=0.004"),
    "p as a bound": ("Effect|F(2, 45)|p <\nLoad|6.14|.01", "F(2,45)=6.14 p<0.01"),
    "decimal commas": ("Efecto|gl|F|p\nCarga|2; 45|6,143|0,004", "F(2,45)=6.143 p=0.004"),
    "an error row": (
        "Source|SS|df|MS|F|p\nLoad|88|2|44|7.86|.005\nError|84|15|5.6||\nTotal|172|17|||",
        "F(2,15)=7.86 p=0.005",
    ),
    "between and within groups": ("|df|F\nBetween Groups|2|7.86\nWithin Groups|15|\nTotal|17|", "F(2,15)=7.86"),
    "an error row for each stratum": (
        """Source|df|F
        Between subjects||
        Age|1|4.20*
        Subjects within groups|38|(2.10)
        Within subjects||
        Load|2|9.10**
        Load × Age|2|0.40
        Load × Subjects|76|(0.80)""",
        "F(1,38)=4.2; F(2,76)=9.1; F(2,76)=0.4",
    ),
    "one df column for several measures": (
        "||Speed|Speed|Errors|Errors\nSource|df|F|p|F|p\nLoad|2|7.86|.005|1.20|.33\nResiduals|15||||",
        "F(2,15)=7.86 p=0.005; F(2,15)=1.2 p=0.33",
    ),
    "a df column for each measure": (
        "Source|df|F|df|F\nLoad|2|7.86|2|1.20\nError|15||12|",
        "F(2,15)=7.86; F(2,12)=1.2",
    ),
    "corrected df": (
        """Source||df|F
        Load|Sphericity Assumed|2|9.1
        |Greenhouse-Geisser|1.5|9.1
        Error(Load)|Sphericity Assumed|38|
        |Greenhouse-Geisser|28.5|""",
        "F(2,38)=9.1; F(1.5,28.5)=9.1",
    ),
    "an effect on errors": ("Source|df|F\nLoad|2|7.86\nError type|1|3.10\nResidual|15|", "F(2,15)=7.86; F(1,15)=3.1"),
    "a second header": (
        "Effect|F(1, 20)|p\nA|4.5|.05\nEffect|F(1, 30)|p\nA|5.5|.03",
        "F(1,20)=4.5 p=0.05; F(1,30)=5.5 p=0.03",
    ),
    "a second header of another kind": ("Effect|F(1, 20)|p\nA|4.5|.05\nEffect|M|SD\nA|5.5|.03", "F(1,20)=4.5 p=0.05"),
    "a title for some rows": (
        "Effect|F(1, 20)|p\nSpeed|Speed|Speed\nA|4.5|.05\n|Errors|\nA|5.5|.03",
        "F(1,20)=4.5 p=0.05; F(1,20)=5.5 p=0.03",
    ),
    "t or F by row": ("Measure|t(34)|F(1, 33)|p\nA|5.7||< .001\nB||2.7|.10", "t(34)=5.7 p<0.001; F(1,33)=2.7 p=0.1"),
    "another test's p": ("Measure|t(34)|χ²|p\nA|0.7|5.1|.02", "t(34)=0.7"),
    "a p before the statistic": ("Measure|p|t(34)\nA|.49|0.7", "t(34)=0.7 p=0.49"),
    "models in columns": ("|Model 1|Model 2\nR²|.10|.20\nF|5.2**|7.9**\ndf|2, 97|3, 96", "F(2,97)=5.2; F(3,96)=7.9"),
    "df named in the cell": (
        "|(1)|(2)\nN|100|100\nF Statistic|5.2*** (df = 2; 97)|7.9 (df = 3; 96)",
        "F(2,97)=5.2; F(3,96)=7.9",
    ),
    "whole results are read once": (
        "Effect|F|p\nA|F(1, 20) = 4.5|.047\nB|F(1, 20) = 5.5, p = .03|.06",
        "F(1,20)=4.5 p=0.047; F(1,20)=5.5 p=0.03",
    ),
}

NO_DF = {
    "no df at all": "Term|b|t|p\nSlope|1.4|2.51|.012",
    "no error row": "Source|df|F|p\nLoad|2|7.86|.005\nTotal|17||",
    "a standard error in brackets": "Term|t|p\nSlope|2.51 (12)|.012",
    "a coefficient's own df": "Term|DF|Estimate|t Value|Pr > t\nSlope|1|1.4|2.51|.012",
    "an error row of another stratum": "Source|df|F\nAge|1|4.20\nWithin subjects|40|\nError|76|",
    "several error rows": "Source|df|F\nA|1|4.20\nError (A)|19|\nError (B)|38|",
    "a nested design": "Source|df|MS|F\nSite|2|44.0|2.20\nResidual|15|5.6|",
    "a blank df cell": "Term|df|t|p\nSlope||2.51|.012",
}


@pytest.mark.parametrize(("table", "expected"), TABLES.values(), ids=TABLES)
def test_table(table, expected):
    assert read(table) == expected


@pytest.mark.parametrize("table", NO_DF.values(), ids=NO_DF)
def test_df_are_never_guessed(table):
    findings = find_results(document_of(table), tables=True)
    assert findings.results == ()
    assert [row.reason for row in findings.not_scored] == [reasons.TABLE_NO_DF.format(count=1)]


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Note. df = 1, 45.", "F(1,45)=4.5; F(1,45)=6.2"),
        ("Degrees of freedom for all tests are 1 and 45.", "F(1,45)=4.5; F(1,45)=6.2"),
        ("All values are F(1, 45). *p < .05.", "F(1,45)=4.5; F(1,45)=6.2"),
        ("df = 1, 45. ^{a}df = 2, 90.", "F(1,45)=4.5; F(2,90)=6.2"),
        ("df = 1, 45, except for B.", ""),
        ("df = 1, 45 for speed and 1, 40 for errors.", ""),
        ("df = 1, 45 for speed; df = 1, 40 for errors.", ""),
        ("The whole model had F(3, 45) = 5.2.", ""),
        ("The whole model had F = 5.2, df = 3, 45.", ""),
        ("N = 47.", ""),
    ],
)
def test_df_in_the_note(note, expected):
    assert read("Effect|F\nA|4.5*\nB|6.2^{a}", note=note) == expected


def test_error_df_in_the_caption():
    assert read("Effect|df|F\nA|2|4.5", caption="Table 1. Effects (error df = 45)") == "F(2,45)=4.5"


@pytest.mark.parametrize(
    "table", ["Group|M|F\nYoung|12|14", "Time|T1|T2|df\nA|1.5|2.5|20", "df|Critical t\n20|2.09", "Group|t_{0}\nA|29.2"]
)
def test_other_tables_give_nothing(table):
    findings = find_results(document_of(table), tables=True)
    assert (findings.results, findings.not_scored, findings.tables_not_read) == ((), (), 0)


def test_without_the_option_a_table_is_only_counted():
    document = document_of("Effect|F(1, 98)|p\nLoad|4.61|.034")
    findings = find_results(Document(document.text, grids=document.grids, tables_not_read=2))
    assert (findings.results, findings.not_scored, findings.tables_not_read) == ((), (), 3)


def test_table_results_take_their_place_in_the_text():
    table = "Effect|F(1, 98)|p\nLoad|4.60|p = .034"
    document = document_of(table, caption="Table 1. Speed.", before="A, t(9) = 2.5.", after="B, t(9) = 3.5.")
    findings = find_results(document, tables=True)
    assert [result.value for result in findings.results] == [2.5, 4.6, 3.5]
    assert (findings.not_scored, findings.tables_not_read) == ((), 0)
    cell = findings.results[1]
    assert (document.text[cell.start : cell.end], cell.value_decimals, cell.flags) == ("4.60", 2, ("from_table",))
    assert cell.context == "Table 1. Speed — Load: F(1, 98) = 4.60, p = 0.034"


def test_a_cell_that_spans_two_rows_is_one_result():
    text = "Group\tM\tt(38)\n\nYoung\t3.1\t2.44\n\nOld\t4.2"
    rows = (("Group", "M", "t(38)"), ("Young", "3.1", "2.44"), ("Old", "4.2", "2.44"))
    assert len(find_results(Document(text, grids=(Grid(rows, 0, len(text)),)), tables=True).results) == 1
    assert read("Group|M|t(38)\nYoung|3.1|2.44\nOld|4.2|2.44") == "t(38)=2.44; t(38)=2.44"


@pytest.mark.parametrize(
    ("table", "adjusted"),
    [
        ("Measure|t(23)|Adjusted p\nAge|2.61|.048", True),
        ("Measure|t(23)|p_{Holm}\nAge|2.61|.048", True),
        ("||Adjusted\nMeasure|Test statistic|p\nAge|t(23) = 2.61|.048", True),
        ("Measure|t(23)|Adjusted p\nAge|2.61 (p = .048)|.19", False),
        ("Measure|t(23)|Uncorrected p\nAge|2.61|.048", False),
        ("Measure|t(23)|p|Adjusted R2\nAge|2.61|.048|.20", False),
    ],
)
def test_a_p_under_a_header_that_calls_it_adjusted_is_flagged(table, adjusted):
    (result,) = find_results(document_of(table), tables=True).results
    assert (result.p_reported, "p_adjusted" in result.flags) == (0.048, adjusted)
