"""The page's routes."""

import io
import mimetypes
import re
from collections.abc import Callable
from pathlib import PurePosixPath

from flask import Blueprint, Flask, Response, abort, current_app, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from bayescheck.model.errors import BayescheckError
from bayescheck.model.kinds import KINDS
from bayescheck.model.limits import MEGABYTE
from bayescheck.model.version import __version__
from bayescheck.output.report import html, numerals, templating, wording
from bayescheck.output.report.wording import Row
from bayescheck.output.workbook import workbook_bytes
from bayescheck.pipeline.marked_pages import annotated_copy
from bayescheck.web import corrections, guard, report_view
from bayescheck.web.calculation import calculation
from bayescheck.web.checking import PASTED, Cells, Checked, Upload
from bayescheck.web.forms import options_from, result_from
from bayescheck.web.jobs import MAX_KEPT, Job, Jobs

pages = Blueprint("pages", __name__)

_FIRST_CALCULATION = {"test": "F", "value": "7.16", "df1": "2", "df2": "15", "design": "between"}
_CALCULATOR_SETTINGS = {"pbf_alpha": "-0.5", "prior_h0": "0.5"}
_SECONDS_TO_WAIT = 0.4  # for a job to end, before its progress is shown
_GONE = f"This report is no longer here. At most the last {MAX_KEPT} are kept, and none after bayescheck stops."


def create_app(jobs: Jobs) -> Flask:
    mimetypes.add_type("text/javascript", ".js")  # Windows may have another type on record, which browsers refuse
    app = Flask(__name__)
    app.extensions["jobs"] = jobs
    guard.protect(app)
    app.register_blueprint(pages)
    app.jinja_env.filters |= {
        "typeset": templating.typeset,
        "printable": templating.printable,
        "sentence_case": templating.sentence_case,
        "counted": numerals.counted,
    }
    app.jinja_env.globals |= {
        "version": __version__,
        "guard": guard,
        "DESIGN_NAMES": wording.DESIGN_NAMES,
        "KINDS": KINDS,
    }
    return app


@pages.get("/")
def start() -> ResponseReturnValue:
    return render_template("start.html")


@pages.post("/reports")
def new_report() -> ResponseReturnValue:
    with _jobs().room():
        job = _jobs().start(_uploads(), options_from(request.form))
    return redirect(url_for(".report", key=job.key), 303)


@pages.get("/reports/<key>")
def report(key: str) -> ResponseReturnValue:
    job = _job(key)
    job.wait(_SECONDS_TO_WAIT)
    if job.running:
        return render_template("progress.html", job=job)
    if job.checked is None:
        return render_template("start.html", problem=job.failure), 422
    unread = report_view.unread_files(job.checked)
    if unread and len(unread) == len(job.checked.audit.documents):
        problem = "This file could not be read." if len(unread) == 1 else "None of these files could be read."
        return render_template("start.html", problem=problem, unread=unread), 422
    markup, query = report_view.report_and_query(job.checked, url_for(".report", key=key))
    return render_template(
        "report.html",
        job=job,
        unread=unread,
        editable=report_view.is_editable(job.checked),
        report=markup,
        query=query,
        pdfs=report_view.annotatable_files(job.checked),
    )


@pages.get("/reports/<key>/progress")
def progress(key: str) -> ResponseReturnValue:
    job = _job(key)
    job.wait(_SECONDS_TO_WAIT)
    return {"running": job.running, "done": job.done, "total": job.total}


@pages.post("/reports/<key>/designs")
def correct_designs(key: str) -> ResponseReturnValue:
    """The form has a design for each corrected row's position, or is empty to take all corrections back."""
    if not request.form:
        _job(key).correct(None)
    return _correct(key, corrections.design_cells)


@pages.post("/reports/<key>/keys")
def mark_key_results(key: str) -> ResponseReturnValue:
    return _correct(key, corrections.key_cells)


@pages.post("/reports/<key>/numbers")
def correct_numbers(key: str) -> ResponseReturnValue:
    return _correct(key, corrections.number_cells)


@pages.get("/reports/<key>/workbook.xlsx")
def workbook(key: str) -> ResponseReturnValue:
    checked = _checked(key)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
    return _download(
        workbook_bytes(checked.audit, checked.typed.results), kind, _file_name(_job(key).names, "results.xlsx")
    )


@pages.get("/reports/<key>/report.html")
def saved_report(key: str) -> ResponseReturnValue:
    page = html.render_report(_checked(key).typed).encode("utf-8", "replace")
    return _download(page, "text/html", _file_name(_job(key).names, "report.html"))


@pages.get("/reports/<key>/annotated/<int:number>.pdf")
def annotated_pdf(key: str, number: int) -> ResponseReturnValue:
    checked = _checked(key)
    source = dict(enumerate(report_view.annotatable_files(checked), 1)).get(number) or abort(404)
    copy = annotated_copy(checked.typed, source, checked.uploads)
    return _download(copy, "application/pdf", _file_name([source], "annotated.pdf"))


@pages.post("/reports/<key>/forget")
def forget(key: str) -> ResponseReturnValue:
    _jobs().forget(key)
    return redirect(url_for(".start"), 303)


@pages.get("/calculator")
def calculator() -> ResponseReturnValue:
    fields = _CALCULATOR_SETTINGS | (request.args.to_dict() or _FIRST_CALCULATION)
    try:
        answer = calculation(result_from(fields), options_from(fields))
    except BayescheckError as error:
        return render_template("calculator.html", fields=fields, problem=str(error)), 422
    return render_template("calculator.html", fields=fields, answer=answer)


@pages.get("/report.css")
def report_style() -> ResponseReturnValue:
    return Response(html.stylesheet(), mimetype="text/css")


@pages.get("/report.js")
def report_script() -> ResponseReturnValue:
    return Response(html.script(), mimetype="text/javascript")


@pages.app_errorhandler(BayescheckError)
def explain_bad_input(error: BayescheckError) -> ResponseReturnValue:
    return render_template("start.html", problem=str(error), fields=request.form), 422


@pages.app_errorhandler(HTTPException)
def explain_refusal(error: HTTPException) -> ResponseReturnValue:
    problems = {
        413: f"That is too much at once. This page takes up to {guard.MAX_UPLOAD_FILES} files with "
        f"{guard.MAX_UPLOAD_BYTES // MEGABYTE} MB in all, or {guard.MAX_PASTED_BYTES // MEGABYTE} MB of pasted text.",
        404: "There is no such page.",
        500: "bayescheck ran into a fault of its own. The window in which you started it has the details.",
    }
    status = error.code or 500
    return render_template("start.html", problem=problems.get(status, error.description)), status


def _jobs() -> Jobs:
    return current_app.extensions["jobs"]


def _job(key: str) -> Job:
    return _jobs().get(key) or abort(410, _GONE)


def _checked(key: str) -> Checked:
    return _job(key).checked or abort(409, "That check has no report yet.")


def _correct(key: str, cells_of: Callable[[str, Row], Cells]) -> ResponseReturnValue:
    job = _job(key)
    job.correct(corrections.read_corrections(request.form, job.as_read or _checked(key), cells_of))
    return redirect(url_for(".report", key=key), 303)


def _uploads() -> list[Upload]:
    """The files, or else the pasted text. Files that share a name are numbered, so that each is its own article."""
    uploads: dict[str, bytes] = {}
    for file in request.files.getlist("files"):
        if file.filename:
            path = PurePosixPath(templating.printable(file.filename).replace("\\", "/"))
            name = path.name if path.name not in uploads else f"{path.stem} ({len(uploads) + 1}){path.suffix}"
            uploads[name] = file.read()
            file.close()
    if not uploads and request.form.get("text", "").strip():
        uploads[PASTED] = request.form["text"].encode()
    if not uploads:
        raise BayescheckError("Choose a file, or paste some text.")
    return list(uploads.items())


def _file_name(names: list[str], suffix: str) -> str:
    stem = re.sub(r"[^\w-]+", "-", PurePosixPath(names[0]).stem)[:60].strip("-") if len(names) == 1 else ""
    return f"{stem or 'bayescheck'}-{suffix}"


def _download(content: bytes, kind: str, name: str) -> ResponseReturnValue:
    return send_file(io.BytesIO(content), kind, as_attachment=True, download_name=name)
