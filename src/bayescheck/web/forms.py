"""Reads what was typed into the page's fields."""

import re
from collections.abc import Mapping

from bayescheck.model.errors import BayescheckError
from bayescheck.model.findings import Result
from bayescheck.model.kinds import CHI2, KINDS
from bayescheck.model.options import Options

_NUMBER = re.compile(r"[-+]?(?:\d{1,15}\.?\d{0,17}|\.\d{1,17})", re.ASCII)
_THOUSANDS_OR_DECIMALS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")  # 1,234
_TWO_DF = {"df1": "the effect’s degrees of freedom", "df2": "the error degrees of freedom"}
_SETTINGS = {"pbf_alpha": "α", "prior_h0": "the prior probability", "significance": "the significance level"}


def options_from(fields: Mapping[str, str]) -> Options:
    """A setting left blank is the one stored in a table, or else the default."""
    given = {
        name: float(_digits(fields, name, label)) for name, label in _SETTINGS.items() if fields.get(name, "").strip()
    }
    return Options(
        design=fields.get("design") or None,
        pbf_alpha=given.get("pbf_alpha"),
        prior_h0=given.get("prior_h0"),
        significance=given.get("significance"),
        tables="tables" in fields,
        ocr="ocr" in fields,
        effect_sizes="effect_sizes" in fields,
        split="split" in fields,
    )


def result_from(fields: Mapping[str, str]) -> Result:
    kind = KINDS.get(fields.get("test", ""))
    if kind is None:
        raise BayescheckError("Choose a kind of test.")
    value = _digits(fields, "value", f"the value of {kind.symbol}")
    labels = _TWO_DF if len(kind.df_columns) == 2 else dict.fromkeys(kind.df_columns, "the degrees of freedom")
    df = {name: float(_digits(fields, name, label)) for name, label in labels.items()}
    n = round(float(_digits(fields, "n", "N"))) if kind is CHI2 and fields.get("n", "").strip() else None
    return Result(kind.name, df.get("df1"), df.get("df2"), "=", float(value), len(value.partition(".")[2]), n=n)


def _digits(fields: Mapping[str, str], name: str, label: str) -> str:
    """A number as Python reads it, from one that may have a decimal comma or a typeset minus."""
    typed = fields.get(name, "").strip().replace("−", "-").replace("–", "-")
    if not typed:
        raise BayescheckError(f"Fill in {label}.")
    if _THOUSANDS_OR_DECIMALS.fullmatch(typed):
        raise BayescheckError(f"Write {label} as {typed.replace(',', '')} or as {typed.replace(',', '.')}.")
    if not _NUMBER.fullmatch(digits := typed.replace(",", ".")):
        raise BayescheckError(f"“{typed[:30]}” is not a number. Check {label}.")
    return digits
