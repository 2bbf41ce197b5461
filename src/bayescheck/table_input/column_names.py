"""The names under which tables hold what we need. Data only; `sheet_layout.py` weighs them."""

import re
import unicodedata

# For each role, its usual names in order of preference, as `simplified` gives them.
_USUAL = {
    "test": "test testtype typeoftest statistictype stattype teststatistictype statisticaltest testname statistic "
    "teststatistic stat teststat type method analysis",
    "t": "t tvalue tstatistic tstat tval tscore tratio tobs studentst ttest twert",
    "F": "f fvalue fstatistic fstat fval fratio fscore fobs ftest fwert",
    "value": "value testvalue teststatistic statistic statisticvalue statvalue teststatisticvalue teststat stat "
    "tf ft torf fort tfvalue ftvalue",
    "comparator": "comparator testcomp testcomparison testcomparator comparison operator",
    "t_comparator": "top",
    "F_comparator": "fop",
    "df1": "df1 dfn dfnum numdf ndf dfnumerator numeratordf dfeffect effectdf dfbetween betweendf dfb dfmodel modeldf "
    "dfm dfhypothesis hypothesisdf dftreatment dfregression ddof1 dof1 fdf1 df1f degreesoffreedom1 ν1",
    "df2": "df2 dfd dfden dendf ddf dfdenom denomdf dfdenominator denominatordf dferror errordf dferr dfe dfwithin "
    "withindf dfw dfresidual residualdf dfresid dfres resdf dfr ddof2 dof2 fdf2 df2f degreesoffreedom2 ν2",
    "df": "df dfs dof degreesoffreedom degreeoffreedom degreesfreedom df1df2 dft tdf ν parameter",
    "p_reported": "preported reportedp reportedpvalue p pvalue pval pvalues sig2tailed sigtwotailed p2tailed "
    "ptwotailed twosidedp prf prt probf probt punc pwert sig significance sig1tailed p1tailed ponetailed onesidedp",
    "p_comparator": "pcomparator pcomp pcomparison reportedcomparison pop poperator psign",
    "value_decimals": "valuedecimals",
    "p_decimals": "pdecimals",
    "one_tailed": "onetailed onetailedintxt onesided",
    "tails": "tails tail tailed sided sides alternative",
    "n": "n ntotal totaln samplesize totalsamplesize nobs",
    "n1": "n1 ngroup1 group1n ntreatment nexperimental",
    "n2": "n2 ngroup2 group2n ncontrol",
    "design": "design designtype studydesign testdesign experimentaldesign researchdesign typeofdesign "
    "betweenwithin withinbetween",
    "design_override": "designoverride",
    "raw": "raw rawresult result results apa apastring aparesult reportedresult reported rawtext statistics stats "
    "statistic teststatistic stat test",
    "context": "context sentence sentences fullsentence text quote quotation excerpt passage snippet description",
    "source": "source file filename sourcefile paper article document pdf study citation reference",
    "page": "page pagenumber pageno",
    "section": "section",
    "id": "id",
}
USUAL_NAMES = {role: tuple(names.split()) for role, names in _USUAL.items()}
KNOWN_NAMES = frozenset(name for names in USUAL_NAMES.values() for name in names)

# The statistic's column may be headed "t or F": the number of df then tells which.
EITHER_TEST_NAMES = frozenset({"tf", "ft", "torf", "fort", "tfvalue", "ftvalue"})
ONE_TAILED_P_NAMES = frozenset({"sig1tailed", "p1tailed", "ponetailed", "onesidedp"})
# Columns of other statistics, whose rows pass through.
OTHER_TEST_NAMES = frozenset(
    {"z", "zvalue", "zscore", "r", "rho", "tau", "chi2", "chisq", "chisquare", "chisquared", "χ2", "x2", "g2", "q"}
    | {"u", "w", "h"}
)

# A byte-order mark that R took for part of the first name.
_MANGLED_MARK = re.compile(r"^(ï\.\.|ï»¿|X\.U\.FEFF\.|X\.\.\.)")
# A header that carries the df of all its rows: "t(28)", "F(1, 40)".
DF_IN_NAME = re.compile(r"\s*(?P<test>[tF])\s*[(\[]\s*(?P<df>\d[\d.,; ]*)[)\]]\s*")


def simplified(name: str) -> str:
    """ "p-Value", "p.value" and "P value" are all "pvalue"."""
    if carrying := DF_IN_NAME.fullmatch(name):
        name = carrying["test"]
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", _MANGLED_MARK.sub("", name)).casefold())
