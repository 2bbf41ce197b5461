import pytest
from pdf_reading.printing import AS_PATH, Mapped, Printer, Unmapped, prose

from bayescheck.extraction import find_results

ANOVA = (
    ("Source", "df", "MS", "F", "p"),
    ("Noise", "1", "53.76", "12.80", "< .001"),
    ("Noise × Age", "2", "1.89", "0.45", ".639"),
    ("Error", "114", "4.20", "", ""),
)
CONTRASTS = (("Measure", "t", "df", "p"), ("Speed", "−2.61", "23", ".016"), ("Errors", "0.52", "23", ".608"))


def print_table(printer, rows, order="by row", columns=(60, 160, 200, 250, 300)):
    printer.lines(*prose(2), "and so it ended.", y=740).line("Table 1. Effects of noise", y=680, size=9)
    cells = [(row, column, text) for row, texts in enumerate(rows) for column, text in enumerate(texts) if text]
    for row, column, text in sorted(cells, key=lambda cell: cell[order == "by column"]):
        printer.line(text, columns[column], 662 - 13 * row, size=9)
    printer.line("Note. All tests were planned.", y=660 - 13 * len(rows), size=8)
    return printer.lines("We then went on to the second of the two tasks, and", *prose(2), y=560)


@pytest.mark.parametrize("order", ["by row", "by column"])
@pytest.mark.parametrize(("attributes", "start"), [("", ""), ("/Rotate 90", "0 1 -1 0 780 0 cm")])
def test_grid(order, attributes, start):
    document = print_table(Printer().page(attributes, start), ANOVA, order).read(tables=True)
    (grid,) = document.grids
    assert grid.rows == ANOVA
    assert (grid.caption, grid.note) == ("Table 1. Effects of noise", "Note. All tests were planned.")
    assert sorted(document.text[grid.start : grid.end].split()) == sorted(" ".join(map(" ".join, ANOVA)).split())
    assert document.unread_tables == ()


def test_tables_are_only_counted_unless_asked_for():
    document = print_table(Printer(), ANOVA).read()
    assert (document.grids, document.unread_tables) == ((), (1,))


def test_table_of_means_is_not_counted():
    means = (("Group", "M", "SD"), ("Quiet", "4.51", "1.20"), ("Noisy", "4.47", "1.12"))
    assert print_table(Printer(), means).read().unread_tables == ()


def test_dense_sentence_is_not_a_table():
    lines = ["(M = 21.9, SD = 6.3 vs. M = 20.2), t (231) = 2.52,", "p = .013 (M = 41.9, SD = 10.7), see Table 1,"]
    assert Printer({"=": Mapped("¼")}).lines(*lines, "df 23 and 4.5").read(tables=True).grids == ()


@pytest.mark.parametrize("minus", [Mapped("2"), Unmapped(3), Unmapped(0), AS_PATH])
def test_cell_keeps_its_minus(minus):
    document = print_table(Printer({"−": minus}), CONTRASTS).read(tables=True)
    assert [result.value for result in find_results(document, tables=True).results] == [-2.61, 0.52]


@pytest.mark.parametrize(
    ("attributes", "start"),
    [
        ("", ""),
        ("/Rotate 90", "0 1 -1 0 780 0 cm"),
        ("/Rotate 270", "0 -1 1 0 -150 700 cm"),
        ("/Rotate 180", "-1 0 0 -1 612 792 cm"),
        ("/MediaBox [-300 -400 312 392]", "1 0 0 1 -300 -400 cm"),
    ],
)
def test_header_spans_the_columns_of_its_rule(attributes, start):
    rows = (
        ("", "Speed", "", "Errors"),
        ("Effect", "F(1, 20)", "p", "F(1, 22)", "p"),
        ("Age", "4.50", ".047", "0.52", ".478"),
    )
    printer = print_table(Printer().page(attributes, start), rows).raw(
        "0.4 w 160 659 m 225 659 l 250 659 m 325 659 l S"
    )
    assert printer.read(tables=True).grids[0].rows[0] == ("", "Speed", "Speed", "Errors", "Errors")


def test_table_of_whole_results_is_a_grid_but_no_loss_if_unread():
    rows = (("Measure", "Test", "p"), ("Speed", "t(23) = −2.61", ".016"), ("Errors", "t(23) = 0.52", ".608"))
    printer = print_table(Printer(), rows, columns=(60, 130, 230))
    assert printer.read().unread_tables == ()
    assert printer.read(tables=True).grids[0].rows == rows


def test_upright_rule_parts_cells_that_nearly_touch():
    rows = (("Source", "df", "F"), ("Noise", "1", "4.50"), ("Error", "20", ""))
    printer = print_table(Printer(), rows, columns=(60, 88, 200)).raw("0.4 w 86.5 630 m 86.5 672 l S")
    assert printer.read(tables=True).grids[0].rows == rows
