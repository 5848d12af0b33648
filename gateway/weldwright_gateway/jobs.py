"""Routes for a job's life: submit, follow, cancel, delete."""

from dataclasses import replace
from typing import Any
from urllib.parse import urlencode

from flask import Response, g, jsonify, request, url_for

from weldwright_gateway import access
from weldwright_gateway.answers import JobSchema, JobsPage
from weldwright_gateway.arguments import JobOptions, JobsQuery
from weldwright_gateway.context import context
from weldwright_gateway.openapi import IDEMPOTENCY_KEY, list_request
from weldwright_gateway.operations import RETRY_AFTER, Routes, answer
from weldwright_gateway.problems import Problem
from weldwright_gateway.submission import read_submission
from weldwright_jobs import jobs
from weldwright_jobs.model import Gone, Job

routes = Routes("jobs", __name__, url_prefix="/v1/jobs", description="Submit a list and follow its job.")
routes.before_request(access.admit)

_JOB, _OPTIONS = JobSchema(), JobOptions()
_LOCATION = {"Location": {"description": "The job's address.", "required": True, "schema": {"type": "string"}}}


def find(job_id: str) -> Job:
    return _found(jobs.get(context().database, job_id, access.owner()))


def _found(job: Job | None) -> Job:
    # Another team's job gets the same answer as one that never was.
    if job is None:
        raise Gone
    g.setdefault("job_id", job.id)
    return job


def page_of(name: str, items: object, total: int, limit: int, offset: int) -> dict[str, Any]:
    query = [(key, value) for key, value in request.args.items(multi=True) if key != "offset"]
    following = f"{request.script_root}{request.path}?{urlencode([*query, ('offset', offset + limit)])}"
    more = offset + limit < total
    return {"total": total, "limit": limit, "offset": offset, "next": following if more else None, name: items}


def _answer(job: Job) -> Response:
    response = jsonify(_JOB.dump(job))
    if job.open:
        response.headers["Retry-After"] = "1"
    return response


@routes.operation(
    "POST",
    "",
    {202: answer("The job is stored, and will be done.", JobSchema, headers=_LOCATION | RETRY_AFTER)},
    *(413, 429),
    query=None,
    **list_request(JobOptions, IDEMPOTENCY_KEY),
)
def submit_job() -> tuple[Response, int, dict[str, str]]:
    """Submit a connection list

    Send a form with `file`, a file as the body with its options in the query, or JSON. A list that cannot be read
    makes a job that fails and says why. A row that cannot be read is an `error` row in a job that succeeds.
    """
    key = request.headers.get("Idempotency-Key")
    return accept(replace(read_submission(_OPTIONS), idempotency_key=key))


def accept(submission: jobs.Submission) -> tuple[Response, int, dict[str, str]]:
    settings = context().settings
    try:
        job, _ = jobs.submit(context().database, settings, replace(submission, owner=access.owner()))
    except jobs.IdempotencyConflict:
        detail = "This Idempotency-Key was used before with another list or other options. Use a new one."
        raise Problem(422, detail) from None
    except jobs.TooManyJobs:
        most = settings.max_open_jobs
        detail = f"Your team has as many open jobs as are allowed, {most}. Wait for one, or cancel one."
        raise Problem(429, detail, {"Retry-After": "5"}) from None
    return _answer(_found(job)), 202, {"Location": url_for("jobs.get_job", job=job.id)}


@routes.operation("GET", "", {200: answer("Newest first.", JobsPage)}, query=JobsQuery)
def list_jobs(limit: int, offset: int, status: str | None = None) -> dict[str, Any]:
    """List your team's jobs"""
    found, total = jobs.list_jobs(context().database, access.owner(), status=status, offset=offset, limit=limit)
    return page_of("jobs", _JOB.dump(found, many=True), total, limit, offset)


@routes.operation(
    "GET", "/<job>", {200: answer("With Retry-After until it ends.", JobSchema, headers=RETRY_AFTER)}, 404
)
def get_job(job: str) -> Response:
    """A job's status, progress and summary"""
    return _answer(find(job))


@routes.operation("POST", "/<job>/cancel", {200: answer("It is canceled.", JobSchema)}, 404, 409)
def cancel_job(job: str) -> Response:
    """Stop a job that has not ended"""
    found = _found(jobs.cancel(context().database, job, access.owner()))
    if found.status != "cancelled":
        raise Problem(409, f"The job has already {found.status}, so there is nothing to cancel.")
    return _answer(found)


@routes.operation("DELETE", "/<job>", {204: answer("It is gone.")}, 404)
def delete_job(job: str) -> tuple[str, int]:
    """Remove a job, its input and its files for good"""
    jobs.delete(context().database, find(job).id, access.owner())
    return "", 204
