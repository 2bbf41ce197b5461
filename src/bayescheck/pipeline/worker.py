"""The work on one file, as a worker process does it: read, extract, classify."""

from dataclasses import dataclass, field

from bayescheck.model.document import Metadata
from bayescheck.model.errors import UnreadableError
from bayescheck.model.findings import DesignTag, Findings


@dataclass(frozen=True, slots=True)
class FileReading:
    """All that is kept of a file. It holds sentences, but never the whole text."""

    findings: Findings = field(default_factory=Findings)
    tags: tuple[DesignTag, ...] = ()
    metadata: Metadata = field(default_factory=Metadata)
    format: str = ""
    pages: int | None = None
    pages_without_text: tuple[int, ...] = ()
    failure: str = ""
    # A crash or a time-out may be the machine's fault, so it is not cached.
    worth_retrying: bool = False


def read_file(data: bytes, name: str, tables: bool) -> FileReading:
    # Imported here, so that the process that only gathers readings never loads the readers.
    from bayescheck.design import classify
    from bayescheck.extraction import find_results
    from bayescheck.readers import read_document

    try:
        document = read_document(data, name, tables=tables)
        findings = find_results(document, tables=tables)
        tags = tuple(classify(document, findings.results))
    except UnreadableError as error:
        return FileReading(failure=str(error))
    except MemoryError:
        return FileReading(failure="reading it needs more memory than one file may take", worth_retrying=True)
    except Exception as error:  # one odd file must not end an audit of thousands
        return FileReading(
            failure=f"bayescheck met a fault of its own in this file ({error!r:.200})", worth_retrying=True
        )
    return FileReading(
        findings, tags, document.metadata, document.format, document.page_count, document.pages_without_text
    )
