// One job: its progress while it runs, then its verdict and everything that it holds.

import { ApiError, get, pause, post, remove } from "./api.js";
import { comparison } from "./compare.js";
import { ask, button, byId, fill, h, reporting, showAlert } from "./dom.js";
import { draftBar, editAddress, setDraft } from "./draft.js";
import { download, fileList } from "./files.js";
import { banner, counted, describeOptions, number, projectOf, tally, when } from "./format.js";
import { grid } from "./grid.js";
import { address, amend, go, queryOf } from "./place.js";
import { tabs } from "./tabs.js";
import { takeoff } from "./takeoff.js";
import { closeViewer, view } from "./viewer.js";

const SLOW_START = 10_000;

/** The finished job on show, with its tabs, the place for its unsaved changes, and the address last seen. */
let open;

export const lastAddressOf = (job) => (open?.job.id === job.id && open.address) || address(["jobs", job.id]);

function heading(job) {
  const { name, revision } = projectOf(job);
  const facts = [
    name,
    revision && `revision ${revision}`,
    ...describeOptions(job.options),
    job.options.min_size && `minimum fillet ${job.options.min_size}`,
    job.options.checked_elsewhere.length > 0 && `checked elsewhere: ${job.options.checked_elsewhere.join(", ")}`,
    job.forces && `forces from ${job.forces.name}`,
    when(job.created),
  ];
  const offer = (label, file, attributes) => job.summary && download(label, job.links.files[file], file, attributes);
  const deleteJob = async () => {
    if ((await ask(byId("confirm"))) !== "delete") return;
    await remove(job.links.self);
    setDraft(job, {});
    open = null;
    go(address([]));
  };
  const earlier = job.revises && [" · revised from ", h("a", { href: address(["jobs", job.revises]) }, "an earlier job")];
  return h(
    "div",
    { class: "job-heading" },
    h(
      "div",
      {},
      h("h1", { tabindex: -1 }, job.input.name),
      h("p", { class: "hint" }, facts.filter(Boolean).join(" · "), earlier),
    ),
    h(
      "div",
      { class: "actions" },
      job.finished && button("Delete", reporting(deleteJob)),
      job.summary && button("Project summary", () => amend({ summary: "1" })),
      job.revises && download("Download the list", job.links.input, job.input.name),
      job.summary?.volumes > 1
        ? button(`Calculations (${job.summary.volumes} volumes)`, () => go(address(["jobs", job.id, "files"])))
        : offer("Calculations (PDF)", "calcs.pdf"),
      offer("Download for Excel", "results.xlsx", { class: "primary" }),
    ),
  );
}

function show(job, ...parts) {
  fill(byId("job"), heading(job), parts);
  if (document.activeElement === document.body) byId("job").querySelector("h1").focus();
}

function stage({ status, progress: { done, total } }, waited) {
  if (status === "queued")
    return waited > SLOW_START ? "Still waiting. The workers are busy, or none is running." : "Waiting for a worker…";
  if (!total) return "Reading the list…";
  return done < total ? `Checked ${number(done)} of ${counted(total, "row")}` : "Writing the results…";
}

/** Shows progress until the job ends, and gives it as it ended. */
async function follow(job, signal) {
  const started = Date.now();
  const words = h("strong", { role: "status" });
  const bar = h("progress", { "aria-label": "Rows checked" });
  show(
    job,
    h(
      "div",
      { class: "card progress" },
      words,
      bar,
      h("p", { class: "hint" }, "You may close this page. The job goes on, and is kept under Earlier jobs."),
      button(
        "Cancel the job",
        reporting(() => post(`${job.links.self}/cancel`)),
      ),
    ),
  );
  for (let wait = 100; !job.finished; wait = Math.min(wait * 1.2, 700)) {
    words.textContent = stage(job, Date.now() - started);
    if (job.progress.total) Object.assign(bar, { max: job.progress.total, value: job.progress.done });
    await pause(wait);
    try {
      job = await get(job.links.self, signal);
      showAlert("");
    } catch (error) {
      // A job outlives a restart of the server.
      if (!(error instanceof ApiError) || (error.status > 0 && error.status < 502)) throw error;
      showAlert(`${error.message} This page keeps trying.`);
    }
  }
  return job;
}

function verdict({ connections, rows, notices, accepted }) {
  const { total, fail, error, unchecked, pass } = tally(connections);
  const ofAll = (count) => `${number(count)} of ${counted(total, "connection")}`;
  let [status, headline] = ["pass", total === 1 ? "The connection passes" : `All ${number(total)} connections pass`];
  if (fail) [status, headline] = ["fail", `${ofAll(fail)} ${fail === 1 ? "fails" : "fail"}`];
  else if (error) [status, headline] = ["error", `${ofAll(error)} could not be checked`];
  else if (unchecked)
    [status, headline] = ["unchecked", `${headline}, ${total === 1 ? "" : `${number(unchecked)} `}with items unchecked`];
  const passes = (count) => `${number(count)} ${count === 1 ? "passes" : "pass"}`;
  return banner(
    status,
    headline,
    h(
      "p",
      {},
      fail > 0 && error > 0 && `${number(error)} more could not be checked. `,
      unchecked > 0 && `${passes(unchecked)} with items unchecked, and ${passes(pass)} clean. `,
      accepted === false && !fail && !error && "The job is rejected, since it allows no items unchecked. ",
      `The list has ${counted(rows.total, "load case")}.`,
    ),
    notices.map((notice) => h("p", {}, h("b", {}, "Note: "), notice)),
  );
}

/** Release 0.1.0 did not count its passes with items unchecked. */
async function countPartialPasses({ summary, links }, signal) {
  for (const [counts, rows] of [
    [summary.connections, links.connections],
    [summary.rows, links.results],
  ])
    counts.pass_unchecked ??= (await get(`${rows}?status=pass&unchecked=true&limit=1`, signal)).total;
}

/** Shows a job once it has ended, and gives what `open` is to hold; nothing if it has no results. */
async function load(id, signal) {
  fill(byId("job"));
  let job = await get(`/v1/jobs/${encodeURIComponent(id)}`, signal);
  if (!job.finished) job = await follow(job, signal);
  if (!job.summary) {
    const again = h("p", {}, h("a", { href: "#/" }, "Back to Check a list"));
    const why = job.error ? ["The list could not be checked", h("p", {}, job.error)] : ["The job was canceled"];
    return show(job, banner(job.status, ...why, again));
  }
  await countPartialPasses(job, signal);
  const panels = tabs(["jobs", job.id], {
    connections: ["Connections", () => grid(job, "connections")],
    cases: ["Load cases", () => grid(job, "results")],
    takeoff: ["Takeoff", () => ({ content: takeoff(job.summary) })],
    compare: ["Compare", () => comparison(job)],
    files: ["Files", () => ({ content: fileList(job) })],
  });
  const draft = h("div");
  show(job, draft, verdict(job.summary), panels.element);
  return { job, panels, draft };
}

function sheetOf(job, id, ids) {
  const at = ids.indexOf(id);
  return {
    title: id,
    name: `${id}.html`,
    path: `${job.links.self}/calc?${queryOf({ id })}`,
    neighbors: at < 0 ? [] : [ids[at - 1], ids[at + 1]],
    edit: editAddress(job, { id }),
  };
}

export async function showJob(signal, { path, query: { sheet, summary, ...query } }) {
  const [, id, tab] = path;
  if (!sheet && !summary) closeViewer();
  if (open?.job.id !== id) {
    open = null;
    open = await load(id, signal);
  }
  if (!open) return;
  const { job, panels, draft } = open;
  open.address = address(path, query);
  document.title = `${job.input.name} · Weldwright`;
  fill(draft, draftBar(job));
  const ids = await panels.show(tab, query, signal);
  if (summary) await view({ title: "Project summary", path: job.links.files["summary.html"], name: "summary.html" });
  else if (sheet) await view(sheetOf(job, sheet, ids ?? []));
}
