"""The words in which papers declare things about their p-values. Data only; statements.py reads by them."""

from typing import NamedTuple

from bayescheck.model.findings import MULTIPLICITY, RESAMPLING, SPHERICITY
from bayescheck.text.patterns import DASH, Lookback, Pattern

ONE_TAIL = "one_tail"


def _any_case(source: str) -> Pattern:
    return Pattern(f"(?i){source}")


# Only sentences with one of these are read.
_STEMS = """
    tail sided directional einseitig cola unicaudal 单尾 单侧 bonfer holm tukey hsd sidak šidák sidák scheff dunn games
    keuls duncan benjamini hochberg fdr discovery fwe wise multiplicity corrected correction correcting adjust lsd
    multiple 校正 greenhouse geis huynh feldt spheric permut permanova adonis bootstrap carlo randomi resampl
"""
STEMS = tuple(_STEMS.split())
MARK_STEMS = ("adj", "cor", "bonf", "perm", "boot", "mcmc", "gg", "hf", "ε", "epsilon", "average", "pseudo")

_J = rf"(?:{DASH}|\s|\xad){{0,3}}"  # a hyphen, a space, or neither where a line break fell on it
_WORD = r"(?<!\p{L})"
_END = r"(?!\p{L})"
_CORRECTED = r"(?: (?<!un|non-?|bias[-\s]?) (?: correct(?:ed|ions?|ing) | adjust(?:ed|ments?|ing)? ) )"
_P_VALUES = rf"(?: {_WORD} ps? (?: {_J} val(?:ue)?s? )? {_END} | probabilit(?:y|ies) )"
# A surname is a procedure only beside such a word, and else a citation.
_AS_PROCEDURE = rf"""(?= ['’]?s? (?: \s? \( [^()]{{4,24}} \) )? \W{{0,3}} (?: \p{{L}}+ \W{{1,3}} ){{0,2}}?
    (?: {_CORRECTED} | method | procedure | tests? | post{_J}hoc | comparison | sequential | step | criteri | p{_END} ) )"""


class Procedure(NamedTuple):
    kind: str
    name: str  # as a note gives it
    cue: Pattern
    pairwise: bool = False  # it serves only to compare means


def _multiplicity(name: str, cue: str, pairwise: bool = False) -> Procedure:
    return Procedure(MULTIPLICITY, name, _any_case(cue), pairwise)


_NOT_A_TEST = (
    rf"(?! [^.;]{{0,25}}? (?: confidence | {_WORD} CIs? {_END} | standard \s error | indirect | mediat | power ) )"
)
# Of each kind, the first that a sentence has gives the name.
PROCEDURES = (
    _multiplicity(
        "Holm's correction", rf"{_WORD} holm (?: {_AS_PROCEDURE} | {_J} (?:bonf|[sš]id) ) | bonferroni {_J} holm"
    ),
    _multiplicity("Bonferroni's correction", r"bonferr?onn?i"),
    _multiplicity("Tukey's HSD", rf"tukey (?= [^.]{{0,30}} (?:hsd|honest) ) | {_WORD} (?-i:HSD) {_END}", True),
    _multiplicity(
        "Tukey's test",
        r"tukey (?! ['’]?s? \W{0,2} (?: \d{4} | fence | box | biweight | bisquare | window | ladder | rule | hinge ) )"
        r"(?! [^.]{0,30} (?: outlier | additivity ) )",
        True,
    ),
    _multiplicity("Šidák's correction", r"[sš]id[aá]k"),
    _multiplicity("Scheffé's test", rf"scheff[eé] {_END}", True),
    _multiplicity("Dunnett's test", r"dunnett?", True),
    _multiplicity("Dunn's test", rf"{_WORD} dunn {_AS_PROCEDURE}", True),
    _multiplicity("the Games-Howell test", rf"games {_J} howell", True),
    _multiplicity("a multiple range test", rf"newman {_J} keuls | duncan {_AS_PROCEDURE}", True),
    _multiplicity(
        "a correction of the false discovery rate",
        rf"{_WORD} p? fdr {_END} | false {_J} discovery | (?: benjamini \W{{1,5}} (?:and\s)? )? hochberg {_AS_PROCEDURE}",
    ),
    _multiplicity(
        "a correction of the family-wise error", rf"{_WORD} p? fwer? {_END} | (?:family|experiment) {_J} wise"
    ),
    _multiplicity(
        "a correction for multiple tests",
        rf"""(?: (?:un)? (?:correct|adjust) | control | account ) \w* \s (?: [\w-]+ \s ){{0,4}}? for \s (?:the\s)?
             (?: multiple \s (?:\w+\s)? (?:compar|test|contrast) | multiplicity
               | (?: number \s of | \w+ ) \s (?:pairwise\s)? comparisons )
           | (?: multiple {_J} (?:comparisons?|test(?:s|ing)?) | multiplicity ) {_J} {_CORRECTED}""",
    ),
    Procedure(
        SPHERICITY,
        "the Greenhouse-Geisser correction",
        _any_case(rf"greenhouse \W{{0,3}} (?:and\s)? geis | geiss?er {_J} green"),
    ),
    Procedure(SPHERICITY, "the Huynh-Feldt correction", _any_case(r"hu[yi]nh? \W{0,3} (?:and\s)? feldt")),
    Procedure(
        SPHERICITY,
        "a correction for sphericity",
        _any_case(rf"{_CORRECTED} [^.;]{{0,50}} sphericity | sphericity [^.;]{{0,70}} {_CORRECTED}"),
    ),
    Procedure(RESAMPLING, "PERMANOVA", _any_case(rf"{_WORD} (?: per{_J}manova | adonis2? {_END} | np{_J}manova )")),
    Procedure(
        RESAMPLING,
        "a permutation test",
        _any_case(rf"""
              (?: permutation(?:al)? | randomi[sz]ation | monte {_J} carlo ) {_J} (?:based\s)? (?: [\w-]+ \s ){{0,2}}?
              (?: tests? {_END} | testing | m?anc?ova | analys[ie]s \s of | {_P_VALUES} )
            | (?: {_P_VALUES} | significance | anc?ovas? | tests? {_END} ) [^.;]{{0,80}}?
              (?: (?: \d | by | with | using | via | from | carlo | random ) \s permut | \d \s randomi[sz]ations )
            | permuted \s {_P_VALUES} | \d \s permutations (?= [,;)] )"""),
    ),
    Procedure(
        RESAMPLING,
        "a bootstrap test",
        _any_case(rf"""
              (?: bootstrap(?:ped|ping)? | resampl(?:ed|ing) ) {_NOT_A_TEST} \W{{1,3}} (?: [\w-]+ \W{{1,2}} ){{0,2}}?
              (?: tests? {_END} | m?anc?ova | {_P_VALUES} )
            | (?: {_P_VALUES} | t {_J} tests? ) \s (?: [\w,-]+ \s ){{0,5}}? (?: bootstrap | resampl ) {_NOT_A_TEST}"""),
    ),
    Procedure(
        ONE_TAIL,
        "a one-tailed test",
        _any_case(rf"""
              (?<![\w.-]) (?: one | 1 | single ) {_J} (?: tailed | tail {_END} (?! \s (?:of|end) ) | sided )
            | (?<! \p{{L}} | (?:non|bi|multi|omni){_J} ) (?:uni-?)? directional \s
              (?: t\W{{0,3}} | hypothesis \s | significance \s )? test
            | einseitig | una \s (?:sola\s)? cola | unicaudal | 单尾 | 单侧检验"""),
    ),
)
# "Adjusted p-values" and "after correction", where no procedure is named.
UNNAMED = _multiplicity(
    "an adjustment of p",
    rf"""{_CORRECTED} \s {_P_VALUES} | {_P_VALUES} \s (?: (?:were|are|was|is|have|been|all|then) \s ){{1,3}} {_CORRECTED}
       | after \s (?: correction | adjustment ) {_END} (?! \s (?:for|of) )""",
)

# Abbreviations that count only on the p or the statistic itself, or in a column's header.
MARKS = tuple(
    Procedure(kind, name, _any_case(rf"(?: {_WORD} | (?<= {_WORD} [pF] ) ) (?: {cue} ) {_END}"))
    for kind, name, cue in (
        (MULTIPLICITY, "Bonferroni's correction", "bonf?"),
        (MULTIPLICITY, "Holm's correction", "holm"),
        (SPHERICITY, "the Greenhouse-Geisser correction", "g-?g"),
        (SPHERICITY, "the Huynh-Feldt correction", "h-?f"),
        (SPHERICITY, "an ε for sphericity", r"(?: [εϵ] | epsilon ) (?= \s? = \s? [01]? \. \d )"),
        (RESAMPLING, "a permutation test", r"perm(?:ut\w*)? | mc(?:mc)? | pseudo"),
        (RESAMPLING, "a bootstrap test", r"boot(?:strap\w*)?" + _NOT_A_TEST),
        (RESAMPLING, "an average over samples", r"(?:average|mean|median) (?= \s p \s? [=<] )"),
    )
)
UNNAMED_MARK = UNNAMED._replace(
    cue=_any_case(rf"""
        (?: {_WORD} | (?<= {_WORD} p ) ) (?<! bias\W | non\W ) (?: adj(?:usted)? | corr?(?:ected)? ) {_END}
        (?! \.? \s? (?: r | or | hr | odds | hazard | means? | for \s (?!mult) \p{{L}}+ | η | β | b ) {_END} )""")
)
# What may stand between a result and a mark that follows it: ", d = 0.4 (".
UP_TO_MARK = Pattern(
    r"(?: [,;]? \s? [^\s=,;()]{1,12} (?:\s[^\s=,;()]{1,12})? \s? = \s? [-−]?[\d.]+ )*+ \s? [,;(\[]? \s?"
)
MARK_WORDS = Pattern(r"(?: [^\s,;.()\[\]=<>]{1,25} (?: \.(?=\S) )? \s? ){1,7} (?= [,;.)\]] | = \s? [01]?\.\d | $ )")
NEW_CLAUSE = _any_case(rf"^ (?: and | but | whi | whereas ) | {_WORD} (?: reveal | show | indicat | confirm | surviv )")
BEFORE_STATISTIC = Lookback(rf"(?i) {_WORD} (?: pseudo | perm ) {_J}", reach=10)

TWO_TAILS = _any_case(rf"(?<![\w.-]) (?: two | 2 ) {_J} (?: tail | sided )")
UNCORRECTED = _any_case(rf"""
      (?: {_WORD} | (?<= {_WORD} p ) ) (?: un(?:corr?(?:ected)?|adj(?:usted)?) | unc | lsd ) {_END}
    | least \s significant \s diff""")
DENIED_BEFORE = Lookback(rf"""(?i)
    (?: {_WORD} (?: not | never | no | nor | neither | none | without | rather \s than | instead \s of | before
                  | opposed \s to | avoid(?:ed)? | prior \s to ) | n['’]t )
    (?: \s (?: use[ds]? | using | appl(?:y|ied|ying) | run | report(?:ed)? | conduct(?:ed)? | perform(?:ed)? | make
             | employ(?:ed)? | rely | on | an? | any | the | of | our | tests? | was | were | be | been | further | with
             | need(?:ed)? | for | to | requir(?:e|ed) | {_CORRECTED} | formal | by ) ){{0,5}} \s
""")
DENIED_AFTER = _any_case(r"""
    [\w'’–-]* (?: \s [\w'’–-]{1,15} ){0,4} \s (?:was|were|is|are) \s
    (?: (?:not|never) \s (?: used | applied | run | made | conducted | performed | employed | justified | appropriate
                           | needed | necessary | required ) | unnecessary )""")
# The printed p is then the raw one.
ONLY_COMPARED = _any_case(rf"""
      {_WORD} (?: surviv | withst[ao] | (?:remain|still|held|hold|ceased) \w* \s (?:\w+\s){{0,2}} (?:significant|after) )""")
GIVEN_UP = _any_case(r"but \s (?: \w+ \s ){0,6} report \w* \s (?: \w+ \s ){0,3} two")
_LEVEL = rf"""(?: {_WORD} (?: alphas? | α | thresholds? | criteri(?:on|a) | cut{_J}offs? | critical \s (?:p|value)
                             | significance \s levels? | levels? \s of \s significance ) {_END} )"""
ALPHA_LOWERED = _any_case(rf"""
      {_CORRECTED} \s (?: [\w-]+ \s )? {_LEVEL}                                               # an adjusted α
    | (?: {_CORRECTED} | lower\w* | divid\w* ) \s (?:the|our) \s (?: \w+ \s )? {_LEVEL}       # we lowered the α
    | {_LEVEL} [^.;]{{0,40}}? (?: was | were | is | being ) \s (?: \S+ \s )?
      (?: \w*{DASH}? {_CORRECTED} | lowered | reduced | divided )                             # α was Holm-adjusted
    | {_LEVEL} (?: [^.;\d]{{0,30}} ) 0? \. (?: 0[0-4] ) \d*                                   # α = .0167
    | \.05 \s? / \s? \d | applied \s to \s the \s {_LEVEL}""")
P_ADJUSTED = _any_case(
    rf"{_CORRECTED} \s {_P_VALUES} (?! \s? (?:of\s|<|threshold) ) | {_P_VALUES} [^.;]{{0,30}} (?:were|are) \s \S* \s? {_CORRECTED}"
)

# One-sided is also said of arguments, paper and pain, so it must be near a test.
_TEST = r"(?: (?:[tzF]\W{0,3})?test(?:s|ed|ing)? | p \W{0,3} values? | significance | alpha | α | contrasts? )"
PLAINLY_OF_A_TEST = _any_case(r"tailed | directional | cola | unicaudal | 单")
TEST_AFTER = _any_case(rf"""
    \w{{0,2}} \W{{1,3}} (?: (?! (?:in|of|on|or|to|as|by|at|the|and|but|for|with|before|after|was|were|than) \b )
                  [\w'’.%-]{{1,20}} \W{{1,3}} ){{0,3}}?                                       # paired-samples
    (?: {_TEST} \b | hypothes[ie]s | comparisons? | probabilit | level | p\s?[=<>] | getestet )""")
TEST_BEFORE = Lookback(rf"""(?i)
    {_WORD} (?: {_TEST} \b | ps?\s?[=<>] | p (?=\s?[(_]) | t\s?\(\d )
    [^;]{{0,60}} (?: [,(\[;{{] | \d | \b (?: was | were | is | are | be | been | all | as ) ) \s?
""", reach=100)  # fmt: skip
ENDS_PHRASE = _any_case(
    r"\s? (?: [.,;:)\]}=<>] | $ | (?: at | with | unless | because | as | and | in | for | given | since ) \b )"
)

# Sentences that are not about the p-values which the paper prints.
PLANNING = _any_case(r"""
      power \s (?: analys | calculation | of \s [\d.] | to \s detect | \( ) | g\W?power | % \s power | powered
    | sensitivity \s analys | (?: required | minimum | target | planned | determine \s the ) \s sample | to \s detect \s an? \s
    | power \s? (?: = | \(1 ) | 1 \s? [-−–] \s? β | is \s (?:always|technically) \s a \s one""")
BAYESIAN = _any_case(r"bayesian \s (?: [\w,-]+ \s )? one | (?:one|1) \W? (?:sided|tailed) \s (?: bayes | bf | prior )")

_COUNTS = "two three four five six seven eight nine ten eleven twelve"
NUMBER_WORDS = {word: number for number, word in enumerate(_COUNTS.split(), 2)}
_NUMBER = rf"(?P<number> \d{{1,4}} | {'|'.join(NUMBER_WORDS)} )"
NUMBER_OF_TESTS = _any_case(rf"""
      (?: for | across | over | family \s of | \( ) \s? (?: (?:the|all|these) \s )? {_NUMBER} \s
      (?: (?: pairwise | planned | post{_J}hoc | multiple | simultaneous | possible | t ) \W ){{0,2}}
      (?: comparisons | tests | contrasts ) (?! \s (?: in \s each | within | per | at \s each ) )
    | multiplied \s by \s {_NUMBER} \b""")

FOR_ALL = _any_case(rf"""
      {_WORD} (?: all | every ) \s (?: (?:of|the|our) \s ){{0,2}} (?: [\w-]+ \s ){{0,2}}?
      (?: {_P_VALUES} (?! \s? [<>=] ) | tests? | analyses | comparisons | contrasts | statistics )
    | (?: were | are ) \s all {_END}""")
FROM_HERE_ON = _any_case(r"""
      throughout | henceforth | hereafter | here \s and \s | unless \s (?:otherwise|noted|stated|specified)
    | all \s (?: subsequent | following | further | reported ) | in \s this \s (?: paper | article | study )""")
AS_A_RULE = _any_case(rf"""
      {_WORD} (?: were | are ) {_END} | we \s (?: report | use[ds]? | applied | corrected | adjusted | preregistered )
    | {_WORD} (?: was | is ) \s (?: used | applied | employed ) | (?: where | when | whenever | if ) \s""")
A_FINDING = _any_case(rf"""
      {_WORD} (?: reveal | show | indicat | confirm | found | yield | demonstrat | suggest )
    | {_WORD} ps? \s? [=<>] \s? 0? \. (?! 05 \b )""")
SINGLE_TEST = _any_case(
    rf"{_WORD} (?: an? | this ) \s (?: [\w,-]+ \s ){{1,5}}? (?: t {_J} )? (?: test | comparison | contrast ) {_END}"
)
OF_FOLLOW_UPS = _any_case(rf"""
      post {_J} hoc | pair {_J} wise | follow (?:ed)? {_J} up | simple \s (?:main\s)? (?:effect|slope) | contrasts? {_END}
    | (?<! multiple \s ) comparisons? {_END} | planned | a \s posteriori""")
OMNIBUS = _any_case(r"(?<! simple \s ) main \s effect | interact | omnibus")
PARAMETRIC_TEST = _any_case(rf"{_WORD} (?: t {_J} tests? | anc?ova | regression | mixed {_J} (?:effects\s)? model )")

# A statement that names one of these is for the results whose paragraph or heading does too.
TOPICS = tuple(
    map(
        _any_case,
        (
            r"manipulation \s check",
            r"pilot | pre-?test \s study",
            r"voxel | cluster | whole \W? brain | \bmaps?\b | \bmni\b | small \W volume",
            r"correlation | \br \s? [(=]",
            r"mediat | indirect",
            r"equivalence | two \W one \W? sided | \btost",
            r"exploratory",
            r"supplement",
        ),
    )
)
STUDY = _any_case(
    r"\b (?: experiment | study | exp\. ) \s (?P<number> \d{1,2} ) (?! \d | [a-z]? (?: , | \s and ) \s \d )"
)
METHOD_HEADING = _any_case(r"method | statistic | analys[ie]s | analytic | procedure | design | preregist")
RESULTS_HEADING = _any_case(r"\b results \b")
CAPTION = _any_case(
    r"\W{0,3} (?: table | tab\. | fig(?:ure|\.)? ) \s? [A-Z]? \d+ \s? (?: [.:|] | \s (?-i:\p{Lu}) | $ )"
)
TABLE_CAPTION = Pattern(r"(?: ^ | \n\n ) (?i:table) \s? [A-Z]? \d")
NOTE = _any_case(r"\W{0,3} notes? \W{0,2} [.:—] | [*†] | \^\{ | p \s value \s adjustment")
