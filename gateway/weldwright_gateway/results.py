"""Routes for what a job holds: rows, files, sheets, its input, and its differences from another."""

from collections.abc import Iterator
from typing import Any, Literal
from urllib.parse import quote

from flask import Response, jsonify
from werkzeug.utils import secure_filename

from weldwright.collation.cells import records
from weldwright.collation.inputs import all_inputs
from weldwright.collation.revisions import Comparison
from weldwright.reports.files import FILES, volume_of
from weldwright.reports.html import JobFacts, calc_sheet
from weldwright.version import __version__
from weldwright_gateway import access
from weldwright_gateway.answers import ConnectionsPage, Diff, Pending, ResultsPage, files_on_offer
from weldwright_gateway.arguments import CalcQuery, ConnectionsQuery, DiffQuery, ResultsQuery
from weldwright_gateway.context import context
from weldwright_gateway.jobs import find, page_of
from weldwright_gateway.operations import RETRY_AFTER, Routes, answer
from weldwright_gateway.problems import Problem
from weldwright_jobs import downloads, pages
from weldwright_jobs.model import Job

routes = Routes("results", __name__, url_prefix="/v1/jobs", description="What a job found.")
routes.before_request(access.admit)

_BYTES = "application/octet-stream"
_UPLOAD = {200: {"description": "The bytes that were sent.", "content": {_BYTES: {}}}}
_FILE = {"description": "The file.", "content": {file.media_type.split(";")[0]: {} for file in FILES.values()}}
_VOLUME = {"pattern": r"^calcs-[0-9]+\.(html|pdf)$", "description": "A further volume of sheets."}
_NAMES = {"type": "string", "anyOf": [{"enum": list(FILES)}, _VOLUME]}
_FILE_NAME = {"name": "name", "in": "path", "required": True, "schema": _NAMES}


def succeeded(job_id: str) -> Job:
    job = find(job_id)
    if job.open:
        raise Problem(409, f"Job {job.id} is still {job.status}. Ask again when it has ended.", {"Retry-After": "1"})
    if job.status != "succeeded":
        raise Problem(409, f"Job {job.id} has no results. {job.error or 'It was canceled.'}")
    return job


def _page(job_id: str, view: pages.View, limit: int, offset: int, sort: str = "", **filters: Any) -> dict[str, Any]:
    hashable: dict[str, Any] = {name: tuple(each) if isinstance(each, list) else each for name, each in filters.items()}
    query = pages.Query(**hashable, sort=sort.lstrip("-") or None, descending=sort.startswith("-"))
    page = pages.read_page(context().database, succeeded(job_id), view, query, offset=offset, limit=limit)
    return page_of(view, records(page.rows), page.total, limit, offset)


@routes.operation("GET", "/<job>/results", {200: answer("A page.", ResultsPage)}, 404, 409, query=ResultsQuery)
def list_results(job: str, **query: Any) -> dict[str, Any]:
    """The rows of results.csv: one for each connection and load case"""
    return _page(job, "results", **query)


@routes.operation(
    "GET", "/<job>/connections", {200: answer("A page.", ConnectionsPage)}, 404, 409, query=ConnectionsQuery
)
def list_connections(job: str, **query: Any) -> dict[str, Any]:
    """The rows of connections.csv: each connection's worst case, and its takeoff"""
    return _page(job, "connections", **query)


@routes.operation(
    "GET",
    "/<job>/files/<name>",
    {200: _FILE, 202: answer("The file is being made. Ask again.", Pending, headers=RETRY_AFTER)},
    *(404, 409),
    parameters=[_FILE_NAME],
)
def get_file(job: str, name: str) -> Response | tuple[Response, int, dict[str, str]]:
    """An output file

    One that was not asked for by `with` is made when it is first requested.
    """
    found = succeeded(job)
    if name not in (offered := files_on_offer(found)):
        raise Problem(404, f"The job has no such file. It has: {', '.join(offered)}.")
    state = downloads.request_file(context().database, found, name)
    if state.error is not None:
        raise Problem(422, state.error)
    if state.size is None:
        return jsonify(status=state.status), 202, {"Retry-After": "1"}
    parts = downloads.stream_file(context().database, found, name, state.size)
    response = _download(parts, name, state.size, FILES[volume_of(name)[0]].media_type)
    if response.mimetype == "text/html":
        del response.headers["Content-Disposition"]
    return response


@routes.operation(
    "GET", "/<job>/calc", {200: answer("A whole page.", {"type": "string"}, "text/html")}, 404, 409, query=CalcQuery
)
def get_calc(job: str, id: str) -> Response:
    """One connection's calculation sheet"""
    found = succeeded(job)
    chunk = pages.chunk_with(context().database, found, id)
    sheet = None if chunk is None else calc_sheet(facts_of(found), chunk, id)
    if sheet is None:
        raise Problem(404, f"The job has no connection with the id {id!r}.")
    return Response(sheet, mimetype="text/html")


def facts_of(job: Job) -> JobFacts:
    return JobFacts(
        name=job.input.name,
        sha256=job.input.sha256,
        forces_sha256=job.forces.sha256 if job.forces else None,
        # The working is made now, by this version, whichever took the job.
        version=__version__,
        created=job.created,
        options=job.options,
        project=job.project,
    )


@routes.operation("GET", "/<job>/diff/<other>", {200: answer("The changes.", Diff)}, 404, 409, query=DiffQuery)
def get_diff(job: str, other: str, limit: int | None = None) -> dict[str, Any]:
    """What changed from this job to another, its next revision"""
    both = [succeeded(job), succeeded(other)]
    with context().large_work:
        old, new = (pages.read_view(context().database, each, "connections") for each in both)
        inputs = (all_inputs(pages.read_inputs(context().database, each), each.options) for each in both)
        return Comparison(old, new, *inputs).summary(limit)


@routes.operation("GET", "/<job>/input", _UPLOAD, 404)
def get_input(job: str) -> Response:
    """The list, as it was sent"""
    return _upload(find(job), "input")


@routes.operation("GET", "/<job>/forces", _UPLOAD, 404)
def get_forces(job: str) -> Response:
    """The force table, as it was sent"""
    return _upload(find(job), "forces")


def _upload(job: Job, role: Literal["input", "forces"]) -> Response:
    upload = job.input if role == "input" else job.forces
    if upload is None:
        raise Problem(404, "The job was sent without a force table.")
    return _download(downloads.stream_upload(context().database, job, role), upload.name, upload.size, _BYTES)


def _download(parts: Iterator[bytes], name: str, size: int, media_type: str) -> Response:
    # With the length given, a download that is cut short cannot pass for a whole one.
    response = Response(parts, content_type=media_type, headers={"Content-Length": str(size)})
    names = {"filename": secure_filename(name) or "list"}
    if names["filename"] != name:
        names["filename*"] = f"UTF-8''{quote(name, safe='')}"
    response.headers.set("Content-Disposition", "attachment", **names)
    return response
