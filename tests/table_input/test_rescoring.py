"""Our own output scores again to the same table, and takes up the user's edits."""

import io

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from table_input.building import as_written, cells, saved, scored, table, through_file

from bayescheck import BayescheckError, Options, read_table, score
from bayescheck.output.write import write_audit
from bayescheck.pipeline.audit import audit_contents
from bayescheck.table_input.read import read_audit

PAPER = """Results

A paired t-test showed a gain, t(19) = 2.50, p = .020. The groups differed, F(2, 57) = 3.00, p = .058.
Age had no effect, F(1, 58) < 1, ns. The check was passed, F(1, 2500) = 9000, p = 5.0e-08.
One value was misprinted, F(1, 20) = -4.10, p = .05. The rest was noise, t = 0.4.
"""
FOREIGN = (
    "id;Study;test;df1;df2;value;p;design;evidence;n;raw\n"
    '007;=SUM(A1);t;28;;-2,50;,020;paired;weak;;"t(28) = -2,50"\n'
    ";Größe;ANOVA;2;15;7,10**;<,01;mixed;;40;\n"
    "9;NA;Chi2;1;;3,9;,048;;;;\n"
    "9;.50;t;;20;1.234;small;;;;\n"
    "10;+1;F;1;2500;9000;0;between;;;;slipped\n"
    "11;'-;F;1;;4,5;;;;;\n"
)
FORMATS = ["csv", "tsv", "xlsx", "json", "parquet"]
SETTINGS = Options(pbf_alpha=-0.25, prior_h0=0.8, significance=0.01, all_methods=True, jobs=1)


@pytest.fixture(scope="module")
def audit():
    return audit_contents([("papers/one.txt", PAPER.encode())], SETTINGS)


@pytest.fixture
def sheet(audit, tmp_path):
    """The audit as its CSV file reads: all text, ready to be edited."""
    return through_file(audit.results, tmp_path / "audit.csv")


def test_an_audit_scores_again_to_the_same_frame(audit):
    assert_frame_equal(score(audit.results), audit.results)


@pytest.mark.parametrize("ending", FORMATS)
def test_an_audit_comes_back_from_each_format(audit, ending, tmp_path):
    write_audit(audit, tmp_path / f"out.{ending}")
    back = read_audit(tmp_path / f"out.{ending}")
    assert_frame_equal(score(back.results), audit.results)
    assert_frame_equal(back.documents, audit.documents)
    assert_frame_equal(back.not_scored, audit.not_scored)


@pytest.mark.parametrize("ending", FORMATS)
def test_a_scored_table_comes_back_from_each_format(ending, tmp_path, caplog):
    first = score(table(FOREIGN), SETTINGS)
    caplog.clear()
    again = score(through_file(first, tmp_path / f"out.{ending}"))
    assert as_written(again, tmp_path) == as_written(first, tmp_path)
    assert not caplog.text


@pytest.mark.parametrize("again_with_options", [False, True])
def test_columns_named_by_option_come_back(again_with_options, tmp_path):
    options = Options(columns={"t": "Wert", "df": "FG", "n": "Personen"}, design="between")
    first = score(table("Wert,FG,Personen,t\n2.50,28,60,1\nx,28,,\n"), options)
    again = score(through_file(first, tmp_path / "out.csv"), options if again_with_options else None)
    assert as_written(again, tmp_path) == as_written(first, tmp_path)


@pytest.mark.parametrize(
    "dialect",
    [{}, {"na_rep": "NA"}, {"sep": ";", "decimal": ",", "float_format": "%.10g"}],
    ids=["pandas", "R", "a German spreadsheet"],
)
def test_another_program_may_drop_zeros_and_add_row_names(audit, dialect, tmp_path):
    frame = pd.read_csv(saved(audit.results, tmp_path / "out.csv"))
    again = score(table(frame.to_csv(**dialect)))
    assert_frame_equal(again.iloc[:, 1:], audit.results)


def test_sorted_rows_and_added_or_deleted_columns_change_no_score(audit, sheet):
    edited = sheet.drop(columns=["pbf10", "flags", "evidence", "context", "problem"]).iloc[::-1]
    edited.insert(2, "my note", "007")
    again = score(edited)
    assert list(again)[: edited.shape[1]] == list(edited)
    assert_frame_equal(
        again.iloc[::-1][list(audit.results)].drop(columns="context"), audit.results.drop(columns="context")
    )


def test_options_replace_the_tables_settings(sheet):
    assert set(cells(score(sheet, Options(pbf_alpha=0)), ["pbf_alpha", "prior_h0"])) == {(0, 0.8)}


def test_an_impossible_setting_is_named(sheet):
    sheet.loc[1, "prior_h0"] = "8"
    with pytest.raises(BayescheckError, match="row 3, column prior_h0"):
        score(sheet)


@pytest.mark.parametrize(
    ("column", "cell", "places"),
    [
        ("value", "2.6", 1),
        ("value", "2.617", 3),
        ("value", "2.5", 2),
        ("p_reported", "0.03", 2),
        ("p_reported", "<.1", 1),
    ],
)
def test_an_edited_number_wins_with_its_own_precision(sheet, column, cell, places):
    sheet.loc[0, column] = cell
    decimals = {"value": "value_decimals", "p_reported": "p_decimals"}[column]
    assert cells(score(sheet), [column, decimals])[0] == (float(cell.lstrip("<")), places)


def test_without_a_printed_result_the_other_cells_tell_an_edit_from_lost_zeros(tmp_path):
    sheet = through_file(scored("test,df2,value\nt,28,2.50\nt,28,3.10\n"), tmp_path / "out.csv")
    assert score(sheet.assign(value=["2.6", "3.10"]))["value_decimals"].tolist() == [1, 2]
    assert score(sheet.assign(value=["2.5", "3.1"]))["value_decimals"].tolist() == [2, 2]


def test_a_design_override_can_be_filled_changed_and_cleared(audit, sheet, tmp_path):
    for word, design in ("independent", "between"), ("regression", "regression"):
        sheet.loc[0, "design_override"] = word
        sheet = through_file(score(sheet), tmp_path / "out.xlsx")
        assert cells(sheet, ["design", "design_source"])[0] == (design, "override")
        assert float(sheet["pbf10"][0]) != pytest.approx(audit.results["pbf10"][0])
    assert score(score(sheet.drop(columns="design_override")))["design"][0] == "regression"
    sheet.loc[0, "design_override"] = None
    assert_frame_equal(score(sheet), audit.results)


def test_a_slip_in_design_override_stops_that_row_until_it_is_mended(audit, sheet):
    sheet.loc[0, "design_override"] = "witihn"
    slipped = score(sheet)
    assert slipped["problem"][0].startswith('"witihn" in column design_override is not a design')
    assert_frame_equal(score(slipped.assign(design_override="")), audit.results)


@pytest.mark.parametrize("word", ["between", "independent"])
def test_a_retyped_design_becomes_the_users(sheet, word):
    sheet.loc[0, "design"] = word
    assert cells(score(sheet), ["design", "design_source"])[0] == ("between", "table")


def test_an_added_row_gets_an_id_and_the_tables_settings(sheet):
    added = pd.DataFrame([{"test": "t", "df2": "9", "value": "2.10"}])
    again = score(pd.concat([sheet, added], ignore_index=True))
    assert again["id"].is_unique
    assert again["id"].str.len().nunique() == 1
    assert cells(again, ["value_decimals", "prior_h0", "problem"])[-1] == (2, 0.8, "")


def test_a_row_can_be_mended_in_the_users_own_columns(tmp_path, caplog):
    first = scored('t,df,design\n"1,234",20,mixed\n2.5,20,\n2.6,20,\n')
    sheet = through_file(first, tmp_path / "out.csv")
    sheet.loc[0, ["t", "design_input"]] = ["1.234", "paired"]
    sheet.loc[1, "t"] = "3.5"
    assert cells(score(sheet), ["value", "design", "problem"])[:2] == [(1.234, "within", ""), (2.5, "unknown", "")]
    assert "row 3: your columns give 3.5, but column value has 2.5" in caplog.text


def test_a_table_with_a_few_of_our_names_is_not_taken_for_ours():
    frame = pd.read_csv(io.StringIO("test,df2,value,pbf10,evidence,p_check,design_source\nt,28,2.5,3,weak,ok,me\n"))
    assert cells(score(frame), ["pbf10_input", "evidence_input", "design_source_input"]) == [(3, "weak", "me")]


def test_a_file_beside_the_table_that_is_not_ours_is_left_alone(tmp_path):
    (tmp_path / "in.csv").write_text("t,df\n2.5,28\n")
    (tmp_path / "in.documents.csv").write_text("title,year\nA,2020\n")
    assert read_audit(tmp_path / "in.csv").documents.empty
    assert len(read_table(tmp_path / "in.documents.csv")) == 1


def test_text_under_a_workbooks_name_is_read_as_text(tmp_path):
    (tmp_path / "in.xlsx").write_text("t,df\n2.5,28\n")
    assert read_audit(tmp_path / "in.xlsx").results["t"].tolist() == ["2.5"]
