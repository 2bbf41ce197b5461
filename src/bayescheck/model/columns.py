"""The one definition of the columns: their order, kind, width in a worksheet and meaning."""

from dataclasses import dataclass
from typing import Literal

CellType = Literal["text", "count", "number", "factor", "probability", "logarithm", "boolean"]


@dataclass(frozen=True, slots=True)
class Column:
    name: str
    kind: CellType
    width: int
    meaning: str


RESULT_COLUMNS = (
    Column("source", "text", 26, "The file that the result comes from."),
    Column("page", "count", 7, "The PDF page on which the t or F is printed, counting from 1."),
    Column("raw", "text", 36, "The result as printed."),
    Column("evidence", "text", 26, "The side that the Pearson Bayes factor favours (H1: an effect; H0: none), and how strongly."),
    Column("pbf10", "factor", 11, "Pearson Bayes factor (PBF): how many times likelier the data are under H1 than under H0."),
    Column("pbf01", "factor", 11, "1 / pbf10: how many times likelier the data are under H0."),
    Column("p_check", "text", 15, "Whether the printed p fits the statistic: consistent, one_tailed, inconsistent, decision_error (the conclusion changes) or not_checked."),
    Column("design", "text", 12, "between, within, one_sample, regression, multilevel or unknown. It sets the N in the formulas."),
    Column("design_confidence", "text", 12, "high or low."),
    Column("design_override", "text", 13, "Yours to fill: choose the right design, save, and run bayescheck score on the file."),
    Column("design_reason", "text", 48, "Why the result got this design."),
    Column("flags", "text", 30, "Remarks, joined by semicolons."),
    Column("problem", "text", 24, "Why the row has no score."),
    Column("context", "text", 70, "The sentence around the result."),
    Column("section", "text", 22, "The heading above the result."),
    Column("test", "text", 6, "t or F."),
    Column("df1", "number", 7, "Numerator degrees of freedom; blank for t."),
    Column("df2", "number", 8, "Error degrees of freedom."),
    Column("comparator", "text", 12, "=, < or >, as printed between the statistic and its value."),
    Column("value", "number", 10, "The printed t or F."),
    Column("p_comparator", "text", 12, "=, < or >, as printed after p; ns for 'not significant'."),
    Column("p_reported", "number", 11, "The printed p."),
    Column("p_computed", "probability", 12, "The p that the statistic and its df give; two-sided for t."),
    Column("pbf10_low", "factor", 11, "The least PBF over both ends of alpha, the rounding of the statistic and, if it is unsure, the design."),
    Column("pbf10_high", "factor", 11, "The greatest PBF over the same range."),
    Column("bic_bf10", "factor", 11, "The Bayes factor by the BIC approximation."),
    Column("jzs_bf10", "factor", 11, "The default Bayes factor of JASP and BayesFactor; blank where the statistic does not determine it."),
    Column("sellke_bound", "factor", 12, "The Sellke bound: the most evidence for H1 that this p gives under a broad class of priors."),
    Column("posterior_h1", "probability", 12, "The probability of H1 given the result, from pbf10 and prior_h0."),
    Column("posterior_h0", "probability", 12, "The probability of H0 given the result."),
    Column("pbf10_wendel", "factor", 13, "Wendel's approximation of the two-sample PBF (with --all)."),
    Column("pbf10_stirling", "factor", 13, "Stirling's approximation of the two-sample PBF (with --all)."),
    Column("pbf10_frame", "factor", 13, "Frame's approximation of the two-sample PBF (with --all)."),
    Column("pbf10_closed_form", "factor", 13, "The PBF by its closed factorial form, for whole df (with --all)."),
    Column("log10_pbf10", "logarithm", 12, "Base-10 logarithm of pbf10. The logarithms stay exact where a number is too large or small to store."),
    Column("log10_pbf10_low", "logarithm", 12, "Base-10 logarithm of pbf10_low."),
    Column("log10_pbf10_high", "logarithm", 12, "Base-10 logarithm of pbf10_high."),
    Column("log10_bic_bf10", "logarithm", 12, "Base-10 logarithm of bic_bf10."),
    Column("log10_jzs_bf10", "logarithm", 12, "Base-10 logarithm of jzs_bf10."),
    Column("log10_sellke_bound", "logarithm", 12, "Base-10 logarithm of sellke_bound."),
    Column("log10_p", "logarithm", 12, "Base-10 logarithm of p_computed."),
    Column("design_source", "text", 12, "Where the design comes from: override, table, context, df or none."),
    Column("value_decimals", "count", 10, "Decimal places of the printed statistic, which set its rounding interval."),
    Column("p_decimals", "count", 10, "Decimal places of the printed p."),
    Column("one_tailed", "boolean", 11, "Whether the document or table says that tests were one-tailed."),
    Column("pbf_alpha", "number", 10, "The shape of the Pearson prior, from -0.5 (wider) to 0."),
    Column("prior_h0", "number", 10, "The prior probability of H0."),
    Column("significance_level", "number", 12, "The level used for p_check and the flags."),
    Column("id", "text", 15, "Names the result, and is the same from run to run."),
)  # fmt: skip

DOCUMENT_COLUMNS = (
    Column("source", "text", 30, "The file."),
    Column("status", "text", 11, "read; failed; duplicate (same content as an earlier file); skipped (not a kind of document)."),
    Column("reason", "text", 44, "Why the file was not read, or what in it was not."),
    Column("results", "count", 9, "The number of its rows in Results."),
    Column("not_scored", "count", 11, "The number of its rows in Not scored."),
    Column("tables_not_read", "count", 12, "Tables of t or F results that were seen but not read; --tables reads them."),
    Column("title", "text", 56, "The title, where the file gives it."),
    Column("doi", "text", 28, "The DOI, where the file gives it."),
    Column("journal", "text", 30, "The journal, where the file gives it."),
    Column("year", "count", 7, "The year of publication, where the file gives it."),
    Column("format", "text", 9, "The file's format, judged by its content."),
    Column("pages", "count", 8, "The number of pages of a PDF."),
    Column("pages_without_text", "text", 14, "PDF pages with no text layer, whose results cannot be read."),
)  # fmt: skip

NOT_SCORED_COLUMNS = (
    Column("source", "text", 26, "The file."),
    Column("page", "count", 7, "The PDF page."),
    Column("raw", "text", 24, "The statistic or p-value as printed."),
    Column("reason", "text", 44, "Why it has no score."),
    Column("context", "text", 90, "The sentence around it."),
    Column("section", "text", 22, "The heading above it."),
)

LOGARITHM_OF = {
    "pbf10": "log10_pbf10",
    "pbf10_low": "log10_pbf10_low",
    "pbf10_high": "log10_pbf10_high",
    "bic_bf10": "log10_bic_bf10",
    "jzs_bf10": "log10_jzs_bf10",
    "sellke_bound": "log10_sellke_bound",
    "p_computed": "log10_p",
}
DECIMALS_OF = {"value": "value_decimals", "p_reported": "p_decimals"}
APPROXIMATION_COLUMNS = ("pbf10_wendel", "pbf10_stirling", "pbf10_frame", "pbf10_closed_form")

FLAGS = {
    "significant_but_weak": "p is below the significance level, but PBF10 is below 3.",
    "null_unsupported": "p is above the significance level, but PBF01 is below 3.",
    "sensitive": "The range from pbf10_low to pbf10_high crosses 1/3 or 3.",
    "bic_exceeds_sellke": "The BIC Bayes factor is above the Sellke bound, so it overstates the evidence.",
    "bound": "The statistic is printed as a bound, and is scored at that bound.",
    "design_unknown": "The design is not known; the between-subjects N is used.",
    "approximate_design": "From a mixed-effects model, for which the formulas are approximate.",
    "too_few_df": "The Pearson prior is improper with so few error df, so there is no PBF.",
    "p_zero": "p is printed as zero.",
    "p_adjusted": "The p is marked as adjusted or corrected, so it need not fit the statistic, whatever p_check says.",
    "p_unreadable": "The table's p could not be read, so it is not checked.",
    "df_from_n": "The table gives no df; they are Student's, from its sample sizes.",
    "other_test": "Not a t or F test; the row passes through.",
    "repaired": "A symbol was inferred from damaged text.",
    "odd_df": "The df look misprinted, and are read as the author probably meant them.",
    "from_table": "Read from a table whose df stand in a header, column or note.",
}


def names(columns: tuple[Column, ...]) -> list[str]:
    return [column.name for column in columns]
