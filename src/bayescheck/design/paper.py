"""All that a paper says about its designs, gathered once and sorted by study."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from bayescheck.design.analyses import Mention, find_analyses, find_terms
from bayescheck.design.factors import Factor, assigned_conditions, find_factors, group_labels, infer_sides
from bayescheck.design.prose import Prose
from bayescheck.design.samples import Count, Sizes, find_counts, sizes_from
from bayescheck.design.studies import SHARED, Studies, without_references
from bayescheck.model.document import Document, Grid
from bayescheck.model.findings import Result

_MOST_FACTORS = 60  # of one study; keeps the work for each result bounded


@dataclass(slots=True)
class Study:
    analyses: list[Mention] = field(default_factory=list)
    first_of_kind: dict[str, Mention] = field(default_factory=dict)
    factors: list[Factor] = field(default_factory=list)
    groups: set[frozenset[str]] = field(default_factory=set)
    assigned: set[str] = field(default_factory=set)  # words that name the conditions people were assigned to
    counts: list[Count] = field(default_factory=list)
    sizes: Sizes = field(default_factory=Sizes)
    trial_mentions: int = 0

    def analyses_before(self, offset: int, most: int = 12) -> list[Mention]:
        """The nearest first."""
        index = bisect_left(self.analyses, (offset,))
        return self.analyses[max(index - most, 0) : index][::-1]

    def analysis_after(self, offset: int) -> Mention | None:
        index = bisect_left(self.analyses, (offset,))
        return self.analyses[index] if index < len(self.analyses) else None


class Paper:
    """`whole` holds what all the studies say, for a result whose own study says nothing."""

    def __init__(self, document: Document, results: Sequence[Result]) -> None:
        text = without_references(document.text, max(result.end for result in results))
        self.prose = Prose(text)
        self._labels = Studies(text, document.sections)
        self._studies: defaultdict[str, Study] = defaultdict(Study)
        self.shared = self._studies[SHARED]
        self.whole = Study()
        self._grids = sorted(document.grids, key=lambda grid: grid.start)
        self._gather(sorted(result.start for result in results))
        self._summarise()

    def study_at(self, offset: int) -> Study:
        return self._studies[self._labels.at(offset)]

    def sizes_at(self, offset: int) -> Sizes:
        """Those of the study that the sentence names, as papers that report several side by side do."""
        label = self._labels.named_before(self.prose, offset)
        named = self._studies.get(label) if label else None
        return named.sizes if named and named.sizes.largest else self.study_at(offset).sizes

    def _study_meant(self, offset: int) -> Study:
        label = self._labels.named_before(self.prose, offset)
        return self._studies[label] if label and self._labels.has(label) else self.study_at(offset)

    def table_at(self, offset: int) -> Grid | None:
        index = bisect_right(self._grids, offset, key=lambda grid: grid.start)
        return self._grids[index - 1] if index and offset < self._grids[index - 1].end else None

    def _gather(self, result_starts: list[int]) -> None:
        terms = find_terms(self.prose)
        for analysis in find_analyses(self.prose, terms, result_starts):
            is_layout = analysis.kind in ("within", "between", "assignment")
            for study in (self._study_meant if is_layout else self.study_at)(analysis.start), self.whole:
                study.analyses.append(analysis)
                study.first_of_kind.setdefault(analysis.kind, analysis)
                if analysis.kind == "assignment":
                    study.assigned |= assigned_conditions(self.prose, analysis)
        for offset, factor in find_factors(self.prose, terms):
            self._study_meant(offset).factors.append(factor)
            self.whole.factors.append(factor)
        for offset, group in group_labels(self.prose):
            self.study_at(offset).groups.add(group)
            self.whole.groups.add(group)
        for count in find_counts(self.prose):
            self.study_at(count.start).counts.append(count)
            named = self._labels.named_before(self.prose, count.start)
            if named and named != self._labels.at(count.start):
                self._studies[named].counts.append(count)
        for label, start, end in self._labels.stretches():
            mentions = self.prose.folded.count("trials", start, end)
            self._studies[label].trial_mentions += mentions
            self.whole.trial_mentions += mentions

    def _summarise(self) -> None:
        for study in (*self._studies.values(), self.whole):
            study.analyses.sort()
            study.factors = infer_sides(study.factors, study.groups, study.assigned)[:_MOST_FACTORS]
        for study in self._studies.values():
            study.sizes = sizes_from(study.counts)
            self.whole.sizes.totals.update(study.sizes.totals)
            self.whole.sizes.pairs.update(study.sizes.pairs)
            self.whole.sizes.largest = max(self.whole.sizes.largest, study.sizes.largest)
