"""The user's rows and columns come out first, in order and unchanged."""

import pandas as pd
import pytest
from pandas.testing import assert_frame_equal
from table_input.building import cells, scored, table

from bayescheck import BayescheckError, Options, score
from bayescheck.model.columns import APPROXIMATION_COLUMNS, RESULT_COLUMNS, names
from bayescheck.pipeline.score import score_table

OURS = [name for name in names(RESULT_COLUMNS) if name not in APPROXIMATION_COLUMNS]


def test_the_users_columns_come_first_and_ours_follow():
    frame = table("code,t,df,note\n007,2.50,28,NA\n1e5,x,28, a \n")
    results = score(frame)
    assert list(results) == [*frame, *OURS]
    assert cells(results, list(frame)) == [("007", "2.50", "28", "NA"), ("1e5", "x", "28", " a ")]


@pytest.mark.parametrize(
    ("name", "cell", "kept"),
    [
        ("design", "within", False),
        ("design", "paired", True),
        ("df1", "NA", False),
        ("df2", "28", False),
        ("page", "12", False),
        ("page", "12-13", True),
        ("page", "012", True),
        ("test", "Stroop", True),
        ("comparator", "placebo", True),
        ("evidence", "weak", True),
        ("pbf10", "3.2", True),
        ("problem", "7 + 5", True),
        ("flags", "check again", True),
        ("prior_h0", "0.9", True),
        ("one_tailed", "0", True),
        ("id", "007", False),
        ("source", "NA", False),
    ],
)
def test_a_column_with_our_name_and_other_content_is_kept_beside_ours(name, cell, kept):
    results = scored(f"{name},t,df\n{cell},2.50,28\n")
    assert results.columns[0] == name + "_input" * kept
    assert set(OURS) <= set(results)
    assert results["problem"][0] == ""
    if kept or name in ("id", "source"):
        assert results.iloc[0, 0] == cell


def test_our_numbers_are_clean_whatever_the_users_are():
    results = scored("test;df2;value;value_input\nt;28;2,5;mine\n")
    assert cells(results, ["value_input_2", "value_input", "value"]) == [("2,5", "mine", 2.5)]


def test_a_frame_keeps_its_index_labels_and_types_and_is_not_changed():
    frame = pd.DataFrame(
        {"id": [7, 8], "t": pd.array([2.5, None], "Float32"), "df": [28, "29"], 5: pd.Categorical(["a", "b"])},
        index=pd.Index(["x", "x"], name="key"),
    )
    before = frame.copy()
    results = score(frame, Options(design="within"))
    assert_frame_equal(frame, before)
    assert_frame_equal(results.iloc[:, :4], before)
    assert cells(results, ["value", "value_decimals", "df2"]) == [(2.5, 1, 28), (None, None, 29)]


def test_the_typed_table_has_our_columns_alone():
    typed = score_table(table("id;test;df2;value;design\n1;t;28;2,5;paired\n"), Options()).typed
    assert list(typed) == OURS
    assert cells(typed, ["id", "value", "design"]) == [("1", 2.5, "within")]


def test_a_header_alone_gives_an_empty_table():
    assert list(scored("t,df\n")) == ["t", "df", *OURS]


def test_a_path_is_not_taken_for_a_table():
    with pytest.raises(BayescheckError, match="read_table"):
        score("table.csv")
