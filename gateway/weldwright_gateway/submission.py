"""Reads a list and its options from a request, in any of the three ways that they may be sent."""

import io
import json
import shutil
from collections.abc import Mapping
from tempfile import SpooledTemporaryFile
from typing import Any, BinaryIO, cast

from flask import request
from marshmallow import ValidationError
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import RequestEntityTooLarge

from weldwright import rates_source
from weldwright.errors import InputError
from weldwright.intake.formats.paths import decode_text
from weldwright.intake.models.mapping import load_mapping
from weldwright.intake.project_file import stated_options
from weldwright.reports.files import files_for
from weldwright.reports.kiss.fabricator import check_kiss
from weldwright.reports.profile import load_profile
from weldwright.takeoff import load_rates
from weldwright_gateway.arguments import Envelope, ListOptions
from weldwright_gateway.outline import outline
from weldwright_gateway.problems import Problem
from weldwright_jobs.jobs import Source, Submission

#: Options whose text may come as a file part.
TOML_OPTIONS = ("rates", "profile", "project", "model_map")
#: Parts that can only be files.
_FILES = ("file", "forces", "kiss")
_LARGEST_TOML = 1 << 20

#: Bytes of body past which a request goes to disk, and JSON's rows are left for a worker to read.
_IN_MEMORY = 2_000_000

_Lists = dict[str, Source]


def read_submission(schema: ListOptions) -> Submission:
    """Everything that can be refused without reading the list is refused here, before a job exists."""
    body: Mapping[str, object] = {}
    if request.mimetype == "multipart/form-data":
        lists, body = _from_form()
    elif request.is_json:
        lists, body = _from_json()
    else:
        lists = {"file": Source("", _spooled_body())}
    if not lists["file"].data.read(1):
        raise InputError("The list is empty. Send a file with a header row and a row for each connection.")
    lists["file"].data.seek(0)

    given = _merge(schema, request.args, body)
    rates, profile, name = given.pop("rates", None), given.pop("profile", None), given.pop("name", None)
    load_rates(rates)
    if load_profile(profile) is None and "export" in given.get("with_", ()):
        raise InputError("The export needs a profile that lays out its columns. Send one as `profile`.")
    if model_map := given.get("model_map"):
        load_mapping(model_map)
    forces, kiss = lists.get("forces"), lists.get("kiss")
    if kiss:
        if "kiss_count" not in schema.fields:
            raise ValidationError({"kiss": ["This route makes no files. Send it to /v1/jobs."]})
        check_kiss(kiss.data.read(100), kiss.data.seek(0, io.SEEK_END))
    elif "labor" in given.get("with_", ()):
        raise InputError("labor.kss needs the fabricator's own KISS file to add to. Send one as `kiss`.")
    files = tuple(files_for(given.pop("with_", ()), profile is not None, kiss is not None))
    callback_url, project = given.pop("callback_url", None), given.pop("project", None)
    options, facts = stated_options(given, project)
    return Submission(
        input=_named(lists["file"], name, "list"),
        forces=forces and _named(forces, None, "forces"),
        kiss=kiss and _named(kiss, None, "kiss"),
        rates=rates,
        profile=profile,
        files=files,
        callback_url=callback_url,
        options=options,
        project=facts,
    )


def _merge(schema: ListOptions, query: Mapping[str, object], body: Mapping[str, object]) -> dict[str, Any]:
    """Options may come in the query whatever the body is. Blank text, as a form sends it, is an option not given."""
    first, second = (
        {name: value for name, value in schema.load(part).items() if value not in ("", [], [""])}
        for part in (query, body)
    )
    if clashes := [name.rstrip("_") for name in first if second.get(name, first[name]) != first[name]]:
        raise ValidationError({name: ["The query and the body differ. Give it once."] for name in clashes})
    return first | second


def _from_form() -> tuple[_Lists, MultiDict[str, str]]:
    lists: _Lists = {}
    fields: MultiDict[str, str] = MultiDict()
    for name, value in _form().items(multi=True):
        if name not in _FILES:
            fields.add(name, value)
        elif value:
            raise ValidationError({name: [f"Came as text. Send it as a file: with curl, -F {name}=@PATH."]})
    for name, part in request.files.items(multi=True):
        if not part.filename and not part.stream.read(1):
            continue  # a browser's file field with nothing chosen
        part.stream.seek(0)
        if name == "rates":
            fields.add(name, rates_source.rates_text(part.read(rates_source.MAX_BYTES + 1), "The rates file"))
        elif name in TOML_OPTIONS:
            fields.add(name, decode_text(part.read(_LARGEST_TOML), f"The {name} file"))
        elif name not in _FILES:
            raise ValidationError({name: [f"Not a file that is taken here. Use: {', '.join(_FILES + TOML_OPTIONS)}."]})
        elif name in lists:
            raise ValidationError({name: ["Given twice. Send one file, or make two jobs."]})
        else:
            lists[name] = Source(part.filename or "", cast(BinaryIO, part.stream))
    if "file" not in lists:
        raise ValidationError({"file": ["Missing. Send the connection list as a part named file."]})
    return lists, fields


def _form() -> MultiDict[str, str]:
    try:
        return request.form
    except RequestEntityTooLarge:
        # The form's parser has two limits of its own, and reports them as it does the request's.
        if (request.content_length or 0) > (request.max_content_length or 0):
            raise
        raise Problem(
            413,
            f"A form may have {request.max_form_parts:,} fields, each of at most {request.max_form_memory_size:,} "
            "bytes of text. Send lists as files, and give many cases in one field with commas between.",
        ) from None


def _spooled_body() -> BinaryIO:
    body = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
    shutil.copyfileobj(request.stream, body)
    body.seek(0)
    return cast(BinaryIO, body)


def _from_json() -> tuple[_Lists, Mapping[str, object]]:
    body = _spooled_body()
    data = body.read(_IN_MEMORY + 1)
    is_large = len(data) > _IN_MEMORY
    body.seek(0)
    try:
        document = json.loads(outline(body, _IN_MEMORY) if is_large else data)
    except (ValueError, RecursionError) as error:
        # A place in the outline is not one in the body.
        why = error.msg if is_large and isinstance(error, json.JSONDecodeError) else error
        raise Problem(400, f"The body is not JSON ({why}). Send any other file under its own Content-Type.") from None
    body.seek(0)
    envelope = Envelope().load({"connections": document} if isinstance(document, list) else document)
    return {"file": Source("connections.json", body)}, envelope.get("options", {})


def _named(source: Source, name: str | None, otherwise: str) -> Source:
    """Under a name that is safe to store, print and log, without the sender's folders."""
    base = (name or source.name).replace("\\", "/").rpartition("/")[2]
    return source._replace(name="".join(filter(str.isprintable, base)).strip()[-200:] or otherwise)
