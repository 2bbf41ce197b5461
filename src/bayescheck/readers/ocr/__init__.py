"""Text recognition for scans, by RapidOCR. Only `engine` imports the library."""

from importlib.util import find_spec

from bayescheck.model.errors import BayescheckError


def check_available() -> None:
    if not all(map(find_spec, ("rapidocr", "onnxruntime"))):
        raise BayescheckError(
            'Reading scans needs bayescheck[ocr]. In the bayescheck folder, run: pip install ".[ocr]"'
        )
