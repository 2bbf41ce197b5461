import datetime
import io

import pytest
import xlsxwriter
from table_input.building import cells, scored, table, workbook

from bayescheck import BayescheckError
from bayescheck.table_input import spreadsheet
from bayescheck.table_input.read import read_table_bytes

HEADER = ["t", "df"]


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (2.5, "General", "2.5"),
        (2.5, "0.00", "2.50"),
        (-2.5, "#,##0.000;[Red]-#,##0.000", "-2.500"),
        (2.4567, "0.00", "2.4567"),
        (0.05, ".000", ".050"),
        (7, "000", "007"),
        (28.0, "General", "28"),
        (0.1 + 0.2, "General", "0.3"),
        (0.05, "0.0%", "5.0%"),
        (0.00005, "0.00E+00", "5.00e-5"),
        (2.5, '0.00"**"', "2.50"),
        (2.5, "@", "2.5"),
        (0.5, '[<0.001]"<.001";0.000', "0.5"),
        (True, "General", "TRUE"),
        (datetime.datetime(2024, 5, 2), "d-mmm", "2024-05-02"),
    ],
)
def test_a_cell_keeps_its_digits_and_the_zeros_that_it_shows(value, number_format, text):
    assert table(workbook({"Data": [HEADER, [(value, number_format), 20]]}))["t"][0] == text


@pytest.mark.parametrize(
    ("cell", "cause"),
    [(datetime.datetime(2024, 5, 2), "is a date"), ("=B2/8", "formula with no saved value"), ("#DIV/0!", "error")],
)
def test_a_cell_that_lost_its_number_is_named(cell, cause):
    first, second = scored(workbook({"Data": [HEADER, [cell, 20], [2.5, 20]]}))["problem"]
    assert "in column t" in first
    assert cause in first
    assert second == ""


@pytest.mark.parametrize(("saved", "value"), [(2.5, 2.5), (0, None)])
def test_a_formula_counts_only_if_it_was_calculated(saved, value):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADER)
        sheet.write_formula(1, 0, "=B2/8", None, saved)
        sheet.write(1, 1, 20)
    assert cells(scored(data.getvalue()), ["value"]) == [(value,)]


def test_a_merged_cell_speaks_for_each_of_its_rows():
    def merge(book):
        book["Data"].merge_cells("A1:C1")
        book["Data"].merge_cells("C3:C4")

    rows = [["Study 1"], [*HEADER, "design"], [2.1, 20, "paired"], [2.2, 20], [2.3, 20]]
    assert scored(workbook({"Data": rows}, merge))["design"].tolist() == ["within", "within", "unknown"]


def test_real_numbers_keep_their_point_beside_text_with_commas():
    results = scored(workbook({"Data": [HEADER, ["2,5", 20], [2.125, 20], ["3,1", 28.345]]}))
    assert results["value"].tolist() == [2.5, 2.125, 3.1]
    assert "ambiguous" in results["problem"][2]


SEVERAL = workbook({"Notes": [["To do"]], "Study 1": [HEADER, [1.1, 10]], "Study 2": [HEADER, [2.2, 20]]})


def test_of_several_tables_the_first_is_read_and_the_others_are_named(caplog):
    assert table(SEVERAL)["t"].tolist() == ["1.1"]
    assert "read the sheet Study 1; --sheet chooses another (Study 2)" in caplog.text


@pytest.mark.parametrize("sheet", ["Study 2", "study 2", "3", 3])
def test_a_sheet_is_chosen_by_name_or_number(sheet):
    assert read_table_bytes(SEVERAL, "book.xlsx", sheet)["t"].tolist() == ["2.2"]


def test_a_wrong_sheet_is_refused():
    with pytest.raises(BayescheckError, match="Its sheets are: Notes, Study 1, Study 2"):
        read_table_bytes(SEVERAL, "book.xlsx", "Study 3")
    with pytest.raises(BayescheckError, match="is not a workbook"):
        read_table_bytes(b"t,df\n2,9\n", "flat.csv", "Study 1")


def test_a_large_workbook_is_refused_only_if_it_unpacks_too_far(monkeypatch):
    whole = table(SEVERAL)
    monkeypatch.setattr(spreadsheet, "MAX_UNPACKED_BYTES", 1000)
    assert table(SEVERAL).equals(whole)
    monkeypatch.setattr(spreadsheet, "MAX_WORKBOOK_RATIO", 1)
    with pytest.raises(BayescheckError, match="unpacks to over"):
        table(SEVERAL)
