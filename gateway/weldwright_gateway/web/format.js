// Numbers, sizes and statuses as an engineer reads them.

import { facts } from "./api.js";
import { h, select } from "./dom.js";

export const number = (value, decimals = 0) =>
  value == null
    ? ""
    : value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });

/** The messages in a row's error, to show each on a line of its own. Each starts by naming the row. */
export const splitErrors = (text) => (text ? text.split(/(?<=[.?]) (?=Row \d+(?:, column '|: ))/) : []);

export const signed = (value, decimals) => (value > 0 ? "+" : value < 0 ? "−" : "") + number(Math.abs(value), decimals);

export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

export const when = (time) => new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

export const bytes = (size) => (size < 1e6 ? `${number(Math.ceil(size / 1e3))} kB` : `${number(size / 1e6, 1)} MB`);

/** A fillet leg as the trade writes it: 5/16, 1 1/8, or 8 in millimeters. */
export function leg(size, units) {
  if (size == null) return "";
  let [top, bottom] = [Math.round(size * 32), 32];
  if (units === "si" || Math.abs(size * 32 - top) > 1e-3) return String(Number(size.toPrecision(4)));
  while (bottom > 1 && top % 2 === 0) [top, bottom] = [top / 2, bottom / 2];
  return [Math.floor(top / bottom), top % bottom && `${top % bottom}/${bottom}`].filter(Boolean).join(" ");
}

const KINDS = { pjp: "PJP", cjp: "CJP", "flare-v": "flare-V" };

/** A weld's size and kind. A job from release 0.1.0 has only fillets. */
export function weld({ size, weld_type: kind = "fillet", status }, units, unit = "") {
  if (status === "error" && size == null) return "";
  return [leg(size, units), size != null && unit, KINDS[kind] ?? kind].filter(Boolean).join(" ");
}

/** A row's status, with a pass that leaves items unchecked as a state of its own. */
export const state = (row) => (row.status === "pass" && row.unchecked ? "unchecked" : row.status);

/** A summary's counts by state. Release 0.1.0 did not count its passes with items unchecked, so that is the most. */
export function tally({ total, pass, fail, error, unchecked, pass_unchecked: partly = Math.min(pass, unchecked) }) {
  return { total, fail, error, unchecked: partly, pass: pass - partly };
}

/** The ratio to lead with. */
export const loadRatio = (row) => ("load_ratio" in row ? row.load_ratio : row.ratio);

/** A ratio past 1 never reads as 1.00. */
export const ratio = (value) =>
  number(value > facts.failing_ratio.over ? Math.max(value, facts.failing_ratio.shown_as) : value, 2);

const STATUSES = {
  pass: ["✓", "Pass"],
  fail: ["✕", "Fail"],
  error: ["!", "Error"],
  unchecked: ["?", "Pass, items unchecked"],
  queued: ["…", "Queued"],
  running: ["…", "Running"],
  failed: ["!", "Not done"],
  cancelled: ["–", "Canceled"],
};

export const symbol = (status) => h("i", { class: "symbol", "aria-hidden": "true" }, STATUSES[status][0]);

/** A status as a symbol and a word, never color alone. */
export const badge = (status, label = STATUSES[status][1]) =>
  h("span", { class: `badge ${status}` }, symbol(status), label);

/** The colored strip that gives an outcome. */
export const banner = (status, headline, ...more) =>
  h("div", { class: `banner ${status}` }, symbol(status), h("div", {}, h("strong", {}, headline), more));

const OPTIONS = {
  design: ["Design method", (value) => value.toUpperCase()],
  spec: ["Specification", (value) => `AISC ${value}`],
  units: ["Units", (value) => `${value.toUpperCase()} (${facts.units[value].LENGTH}, ${facts.units[value].FORCE})`],
};

export const describeOptions = (options) => Object.entries(OPTIONS).map(([name, [, word]]) => word(options[name]));

/** With `orDefault`, each starts with a blank choice, which leaves the option to the project. */
export const optionFields = ({ orDefault = false } = {}) =>
  Object.entries(OPTIONS).map(([name, [label, word]]) => {
    const choices = facts.options[name].map((value) => [value, word(value)]);
    const blank = ["", `Default (${facts.options[name][0].toUpperCase()})`];
    return h("label", {}, label, select({ name }, orDefault ? [blank, ...choices] : choices));
  });

/** The facts of a job's project, which its options give as lines of TOML. */
export const projectOf = ({ options }) =>
  Object.fromEntries(
    [...(options.project ?? "").matchAll(/^(\w+) = (".*")$/gm)].map(([, name, fact]) => [name, JSON.parse(fact)]),
  );
