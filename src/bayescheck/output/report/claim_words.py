"""The words by which a sentence is parted into clauses. Each is a pattern."""

BEFORE_A_SYMBOL = (
    "all", "both", "partial", "generali[sz]ed", "adjusted", "corrected", "cohen['’]s", "hedges['’]s?", "mean", "effect",
)  # fmt: skip
CONJUNCTIONS = ("and", "but", "whereas", "while", "whilst", "although", "though", "as well as", "yet", "with")
PREPOSITIONS = (
    "for",
    "in",
    "at",
    "on",
    "of",
    "to",
    "by",
    "from",
    "between",
    "among",
    "than",
    "during",
    "when",
    "under",
)
# Beside any that ends in -ed.
VERBS = (
    "is", "are", "was", "were", "did", "do", "does", "had", "has", "have", "could", "found", "led", "made", "took",
    "rose", "fell", "grew", "chose", "gave", "felt", "spent", "saw", "became", "drew",
)  # fmt: skip
COMPARATIVES = ("more", "less", "higher", "lower", "greater", "faster", "slower", "better", "worse")
# Beginnings of words.
OF_A_FINDING = (
    "effect", "eﬀect", "interact", "(?:non-?|in)?signi", "differ", "diﬀer", "correlat", "associat",
    *(rf"{word}\b" for word in COMPARATIVES),
)  # fmt: skip
NEGATIONS = (
    r"not?\b(?!-)",
    r"none\b",
    r"neither\b",
    r"nor\b",
    r"never\b",
    "non-?signi",
    "insigni",
    "fail",
    r"without\b",
)
REPORTING_VERBS = ("showed", "revealed", "indicated", "found", "yielded", "confirmed", "observed", "demonstrated")
OPENINGS = ("as", "however", "in", "consistent", "contrary", "first", "second", "again", "indeed", "moreover", "thus")
CONTRASTS = ("but", "though", "although", "whereas", "while", "yet")
EXCEPTIONS = ("except", "but not", "and not", "not (?!only|surprising)", "with the exception of", "apart from")
