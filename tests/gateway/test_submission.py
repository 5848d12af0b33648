"""What the gateway accepts and refuses before any worker is involved."""

import hashlib
import logging
from io import BytesIO

import pytest

from tests.gateway.support import LIST, ROWS, gateway_alone, problem
from weldwright.version import __version__

RATES = "# The shop's own\n"


def form(**fields):
    return {"data": {"file": (BytesIO(LIST), "tower.csv"), **fields}}


def kept(api):
    return api.get("/v1/jobs").json["total"]


@pytest.mark.parametrize(
    "sent",
    [
        lambda: form(units="si", design="asd", **{"with": ["xlsx,checks"]}),
        lambda: form(units="si") | {"query_string": "design=asd&units=si&with=checks&with=xlsx"},
        lambda: {"data": LIST, "query_string": "units=si&design=asd&with=xlsx,checks", "content_type": "text/csv"},
        # What curl --data-binary says when it is not told otherwise.
        lambda: {
            "data": LIST,
            "query_string": "units=si&design=asd&with=xlsx,checks",
            "content_type": "application/x-www-form-urlencoded",
        },
        lambda: {
            "json": {"connections": ROWS, "options": {"units": "si", "design": "asd", "with": ["xlsx", "checks"]}}
        },
        lambda: {"json": ROWS, "query_string": "units=si&design=asd&with=xlsx,checks"},
    ],
    ids=["form", "form and query", "raw", "curl's default type", "json", "bare json"],
)
def test_options_arrive_however_the_list_is_sent(api, sent):
    response = api.post("/v1/jobs", **sent())
    assert response.status_code == 202, response.text
    job = response.json
    assert (job["status"], job["progress"], job["summary"]) == ("queued", {"done": 0, "total": 0}, None)
    assert [job["options"][name] for name in ("design", "spec", "units")] == ["asd", "360-22", "si"]
    assert {"results.csv", "results.xlsx", "checks.csv"} <= set(job["files"])
    assert "calcs.html" not in job["files"]
    again = api.get(response.headers["Location"])
    assert again.json == job
    assert again.headers["Retry-After"] == "1"


@pytest.mark.parametrize(
    ("sent", "words"),
    [
        (lambda: form(unit="si"), "unit: Not a name known here. Did you mean units?"),
        (lambda: form(Units="si"), "Did you mean units?"),
        (lambda: form() | {"query_string": "unit=si"}, "Did you mean units?"),
        (lambda: {"data": LIST, "query_string": "desing=asd"}, "Did you mean design?"),
        (lambda: {"json": {"connections": ROWS, "options": {"unit": "si"}}}, "Did you mean units?"),
        (lambda: {"json": {"connections": ROWS, "option": {"units": "si"}}}, "Did you mean options?"),
        (lambda: {"json": {"connections": ROWS, "units": "si"}}, "units: Not a name known here"),
        (lambda: form(units="metric"), "'metric' is not one of: us, si"),
        (lambda: form(units=""), "'' is not one of: us, si"),
        (lambda: form(units=["us", "si"]), "Given twice"),
        (lambda: form(units="us") | {"query_string": "units=si"}, "The query and the body differ"),
        (lambda: form(units=(BytesIO(b"si"), "units.txt")), "Not a file that is taken here"),
        (lambda: form(force=(BytesIO(LIST), "forces.csv")), "Not a file that is taken here"),
        (lambda: form(forces="forces.csv"), "-F forces=@PATH"),
        (lambda: form(**{"with": "dwg"}), "'dwg' is not one of"),
        (lambda: form(**{"with": "export"}), "profile"),
        (lambda: form(rates="labour_rat = 1"), "labour_rat"),
        (lambda: form(rates=(BytesIO(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "rates.toml")), "UTF-8"),
        (lambda: form(profile="not toml"), "profile"),
        (lambda: form(sheet="a\0b"), "not text"),
        (lambda: form(file=[(BytesIO(LIST), "a.csv"), (BytesIO(LIST), "b.csv")]), "Given twice"),
        (lambda: {"data": {"units": "si"}, "content_type": "multipart/form-data"}, "file: Missing"),
        (lambda: {"data": b""}, "empty"),
        (lambda: {"json": {"connections": []}}, "connections: Give a list"),
        (lambda: {"json": {"connections": ROWS, "options": []}}, "options"),
        (lambda: {"json": 5}, "body"),
    ],
)
def test_nothing_is_ignored(api, sent, words):
    assert words in problem(api.post("/v1/jobs", **sent()), 422)
    assert kept(api) == 0


@pytest.mark.parametrize("body", [b"{", b"\xff\xfe\x00", b"[" * 100_000])
def test_a_body_that_is_not_json(api, body):
    assert "not JSON" in problem(api.post("/v1/jobs", data=body, content_type="application/json"), 400)


def test_a_job_records_what_was_sent_and_gives_it_back(api):
    forces = b"Frame,Station\n"
    sent = form(forces=(BytesIO(forces), "sap.csv"), cases=["ULS 1, ULS 2", "W"], sheet="Welds")
    sent["data"]["rates"] = (BytesIO(RATES.encode("utf-16")), "rates.toml")
    job = api.post("/v1/jobs", **sent).json
    assert job["version"] == __version__
    assert job["input"] == {"name": "tower.csv", "size": len(LIST), "sha256": hashlib.sha256(LIST).hexdigest()}
    assert job["forces"]["sha256"] == hashlib.sha256(forces).hexdigest()
    assert [job["options"][name] for name in ("cases", "sheet", "rates")] == [["ULS 1", "ULS 2", "W"], "Welds", RATES]
    assert api.get(job["links"]["input"]).data == LIST
    assert api.get(job["links"]["forces"]).data == forces


def test_an_uploaded_page_comes_back_as_a_download_under_a_harmless_name(api):
    name = 'C:\\jobs/Süd "1"\r\nX-Evil: 1.html'
    job = api.post("/v1/jobs", data=b"<script>1</script>", query_string={"name": name}).json
    assert job["input"]["name"] == 'Süd "1"X-Evil: 1.html'
    response = api.get(job["links"]["input"])
    assert response.headers["Content-Type"] == "application/octet-stream"
    assert response.headers["Content-Disposition"].startswith(
        "attachment; filename=Sud_1X-Evil_1.html; filename*=UTF-8''S%C3%BCd"
    )
    assert "force table" in problem(api.get(f"{job['links']['self']}/forces"), 404)


def test_an_idempotency_key_gives_the_same_job_for_the_same_request_only(api):
    key = {"Idempotency-Key": "revision-7"}
    first, second = (
        api.post("/v1/jobs", **form(), headers=each) for each in (key, {"Idempotency-Key": '"revision-7"'})
    )
    assert (first.status_code, second.status_code) == (202, 202)
    assert first.json["id"] == second.json["id"]
    for other in (form(units="si"), form(file=(BytesIO(LIST + b"\n"), "tower.csv"))):
        assert "Idempotency-Key" in problem(api.post("/v1/jobs", **other, headers=key), 422)
    assert kept(api) == 1


def test_uploads_are_limited(tmp_path):
    with gateway_alone(tmp_path, max_upload_mb=0.01) as app:
        api, large = app.test_client(), LIST * 100
        for sent in ({"data": large}, form(file=(BytesIO(large), "large.csv")), {"json": ROWS * 100}):
            assert "0.01 MB" in problem(api.post("/v1/jobs", **sent), 413)
        assert api.post("/v1/jobs", **form()).status_code == 202


@pytest.mark.parametrize("fields", [{"cases": ["D"] * 1001}, {"rates": "#" * 500_001}], ids=["many", "long"])
def test_a_form_over_its_own_limits_is_not_called_too_large(api, fields):
    assert "1,000 fields, each of at most 500,000 bytes" in problem(api.post("/v1/jobs", **form(**fields)), 413)


def test_open_jobs_are_limited(tmp_path):
    with gateway_alone(tmp_path, max_open_jobs=2) as app:
        api = app.test_client()
        first, _ = (api.post("/v1/jobs", data=LIST).json for _ in range(2))
        refused = api.post("/v1/jobs", data=LIST)
        assert "open jobs" in problem(refused, 429)
        assert int(refused.headers["Retry-After"]) > 0
        api.post(f"{first['links']['self']}/cancel")
        assert api.post("/v1/jobs", data=LIST).status_code == 202


def test_a_callback_must_be_on_the_allow_list(api, tmp_path_factory):
    """No service that could call one is running here."""
    url = "https://erp.example/hooks"
    assert "WELDWRIGHT_WEBHOOK_HOSTS" in problem(api.post("/v1/jobs", **form(callback_url=url)), 422)
    allowing = {"webhook_hosts": ("erp.example",), "webhook_secret": "whsec_" + "A" * 32}
    with gateway_alone(tmp_path_factory.mktemp("allowing"), **allowing) as app:
        api = app.test_client()
        for other in ("https://erp.example.other.example/", "https://erp.example@other.example/", "erp.example"):
            assert "callback_url" in problem(api.post("/v1/jobs", **form(callback_url=other)), 422)
        assert api.post("/v1/jobs", **form(callback_url=url)).json["callback"] == {"url": url, "status": None}


def test_jobs_are_listed_newest_first_paged_and_filtered(api):
    ids = [api.post("/v1/jobs", data=LIST).json["id"] for _ in range(5)]
    api.post(f"/v1/jobs/{ids[1]}/cancel")
    seen, address = [], "/v1/jobs?limit=3&status=queued"
    while address:
        page = api.get(address).json
        assert page["total"] == 4
        seen, address = seen + [job["id"] for job in page["jobs"]], page["next"]
    assert seen == [ids[4], ids[3], ids[2], ids[0]]


def test_cancelling_and_deleting(api):
    job = api.post("/v1/jobs", data=LIST).json["links"]["self"]
    assert "still queued" in problem(api.get(f"{job}/results"), 409)
    for _ in range(2):
        cancelled = api.post(f"{job}/cancel")
        assert cancelled.json["status"] == "cancelled"
        assert "Retry-After" not in cancelled.headers
    assert "canceled" in problem(api.get(f"{job}/files/results.csv"), 409)
    assert api.delete(job).status_code == 204
    for gone in (api.get(job), api.get(f"{job}/input"), api.delete(job), api.post(f"{job}/cancel")):
        assert "no job" in problem(gone, 404)


def test_the_log_names_the_job(api, caplog):
    with caplog.at_level(logging.INFO, "weldwright_gateway"):
        job = api.post("/v1/jobs", data=LIST).json["id"]
        api.get(f"/v1/jobs/{job}")
        api.delete(f"/v1/jobs/{job}")
    assert [(message.split()[0], job in message) for message in caplog.messages] == [("POST", True), ("DELETE", True)]


def test_an_option_may_be_in_capitals_as_on_the_command_line(api):
    row = {"id": "A", "type": "plate", "length": 10, "shear": 5}
    assert api.post("/v1/jobs?design=ASD", json=[row]).json["options"]["design"] == "asd"
