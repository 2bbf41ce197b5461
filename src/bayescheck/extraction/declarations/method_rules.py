"""Statements that hold for a whole paper or study, as those of its method do."""

import re

from bayescheck.extraction.declarations import phrasing
from bayescheck.extraction.declarations.passages import Passages
from bayescheck.extraction.declarations.statements import Statement
from bayescheck.model.findings import RESAMPLING, SPHERICITY, Result

_MAX_RULES = 40
_SHORT_SUBJECT = 3  # words; a longer one must share two with the result, as one may be chance
_CONTENT_WORD = re.compile(r"[a-z]{5,}")


class MethodRules:
    def __init__(self, paper: Passages, statements: list[Statement]) -> None:
        self._paper, self._text = paper, paper.document.text
        self._rules = [statement for statement in statements if self._is_rule(statement)][:_MAX_RULES]

    def _is_rule(self, statement: Statement) -> bool:
        heading = self._paper.document.section_at(statement.at)
        if (
            self._paper.is_in_float(statement)
            or self._paper.only_compares(statement)
            or phrasing.REFERENCES.search(heading)
        ):
            return False
        if self._paper.says(phrasing.FROM_HERE_ON, statement):
            return True
        if self._paper.has_result(statement.start, statement.end):
            return statement.procedure == SPHERICITY and self._paper.says(phrasing.FOR_ALL, statement)
        if self._paper.says(phrasing.FOR_ALL, statement) and not self._paper.says(phrasing.A_FINDING, statement):
            return True
        if statement.denies or phrasing.OF_OTHER_WORK.search(heading):
            return False
        if self._paper.is_in_method(statement.at) or statement.procedure == SPHERICITY:
            return True
        if statement.procedure == RESAMPLING:
            return False
        return self._paper.sums_up(statement) and not self._paper.says(phrasing.SINGLE_TEST, statement)

    def for_result(self, result: Result) -> list[Statement]:
        # A rule holds from where it stands. It looks back only from a method that is printed after the results.
        before = [rule for rule in reversed(self._rules) if rule.at < result.start]
        after = [rule for rule in self._rules if rule.at >= max(result.start, self._paper.last_results_heading)]
        rules = [rule for rule in before + after if self._is_about(rule, result)]
        # Within one study, "all tests were two-tailed" leaves room for the exception that is declared beside it.
        study = self._paper.study_at(rules[0].at) if rules else None
        return sorted(rules, key=lambda rule: (self._paper.study_at(rule.at) != study, rule.denies))

    def _is_about(self, rule: Statement, result: Result) -> bool:
        words = self._text[rule.start : rule.end]
        named, study = phrasing.STUDY.search(words), self._paper.study_at(result.start)
        if named and study and named["number"] != study and not phrasing.FOR_ALL.search(words):
            return False
        topics = [topic for topic in phrasing.TOPICS if topic.search(words)]
        if topics and not phrasing.PARAMETRIC_TEST.search(words):
            paragraph = self._text[slice(*self._paper.paragraph(result.start))]
            around = f"{self._paper.document.section_at(result.start)} {paragraph}"
            if not any(topic.search(around) for topic in topics):
                return False
        if rule.procedure == RESAMPLING and not phrasing.FOR_ALL.search(words):
            # It would excuse any p, so the result must be about what the statement is about.
            sentence = self._text[slice(*self._paper.sentence(result.start))]
            subject = _content(words)
            return len(subject & _content(sentence)) >= min(len(subject), 1 + (len(subject) > _SHORT_SUBJECT))
        return True


def _content(words: str) -> set[str]:
    return {word[:5] for word in _CONTENT_WORD.findall(words.lower())} - phrasing.OF_ANY_ANALYSIS
