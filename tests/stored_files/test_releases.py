"""Files that a release wrote from sample_data. Never write them again: later versions must open them as they are."""

from pathlib import Path

import pandas as pd
import pytest

from bayescheck import Options, read_table, score
from bayescheck.table_input.read import read_audit

RELEASES = sorted(Path(__file__).parent.glob("[0-9]*"))


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
@pytest.mark.parametrize("ending", ["xlsx", "csv", "json", "parquet"])
def test_stored_output_opens_whole_and_scores_the_same(release, ending):
    stored, opened = pd.read_parquet(release / "results.parquet"), read_audit(release / f"results.{ending}", None)
    scored = score(opened.results)[list(stored)]
    for name in "jzs_bf10", "log10_jzs_bf10":  # 1.0 left them blank for some designs
        stored[name] = stored[name].fillna(scored[name])
    pd.testing.assert_frame_equal(scored, stored, check_dtype=False, check_index_type=False, rtol=1e-8)
    assert (len(opened.documents), len(opened.not_scored)) == (1, 1)


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_a_stored_overrides_file_still_applies(release):
    scored = score(read_table(release / "results.csv"), Options(overrides=release / "overrides.csv"))
    overridden = scored[scored["design_source"] == "override"]
    assert list(zip(overridden["value"], overridden["design"], strict=True)) == [(6.87, "one_sample")]
