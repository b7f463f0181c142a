// Shows one entry, and what has become of it.
/** @import { Content, Entry } from "./types.js" */
import { button, element } from "./dom.js";
import { giveUp, retry } from "./outbox.js";
import { heldContent } from "./standings.js";
import { unit } from "./unit.js";
import { shown } from "./values.js";

export const states = {
  waiting: { text: "Saved here, waiting", kind: "warn" },
  sent: { text: "Sent", kind: "good" },
  quarantined: { text: "In quarantine", kind: "bad" },
  refused: { text: "Refused", kind: "bad" },
  discarded: { text: "Discarded", kind: "warn" },
  excluded: { text: "Excluded", kind: "warn" },
  withdrawn: { text: "Withdrawn", kind: "warn" },
};

/**
 * Whether a person has taken it out, so that it no longer counts for its wall.
 * @param {Entry} entry
 */
export const isTakenOut = ({ state }) => state === "discarded" || state === "excluded" || state === "withdrawn";

/**
 * Changes whenever the rows of these entries would.
 * @param {Entry[]} entries
 */
export const signatureOf = (entries) => JSON.stringify(entries.map((entry) => [entry.id, entry.revision, entry.state, entry.standing]));

/**
 * @param {Content} content
 * @param {Blob} [photo]
 */
function describe(content, photo) {
  if (content.inspections) return `Checklist: ${content.inspections[0].finding === "none" ? "no defect" : "defects"}`;
  if (content.noAccess) return `No access: ${content.noAccess}`;
  if (content.thicknessMm === undefined) return photo ? "Photo" : "Note";
  return `${shown(content.thicknessMm)} ${unit}${content.struck ? ", struck out" : ""}`;
}

/** @param {Entry} entry */
function news({ state, standing, photo }) {
  const held = state === "refused" && heldContent(standing);
  const { kind, reason, recorded } = standing?.decision ?? {};
  const day = recorded && new Date(recorded.at).toLocaleDateString("sv");
  return [
    held && `The platform has ${describe(held, photo)}.`,
    kind && `${kind[0].toUpperCase()}${kind.slice(1)} by ${recorded?.by} on ${day}: ${reason}`,
  ];
}

/** @param {Entry} entry */
function remedies(entry) {
  if (entry.state !== "refused") return [];

  const isHeld = entry.standing !== undefined && entry.standing.state !== "unknown";
  const question = isHeld
    ? "Drop your change, and keep what the platform has?"
    : "The platform does not have this entry. Remove it from the device?";
  return [button("Try again", () => retry(entry.id)), button(isHeld ? "Drop my change" : "Remove", () => confirm(question) && giveUp(entry))];
}

/**
 * @param {Entry} entry
 * @param {HTMLElement[]} controls
 */
export function entryRow(entry, ...controls) {
  const { positions = {}, temperatureC, temperatureCorrected, note } = entry.content;
  const details = [
    ...Object.entries(positions).map(([name, mm]) => `${name}: ${shown(mm)}`),
    temperatureC !== undefined && `${temperatureC} °C${temperatureCorrected ? ", corrected by the gauge" : ""}`,
    note ?? entry.content.inspections?.[0].remarks,
    entry.cause,
  ];
  const { text, kind } = states[entry.state] ?? { text: entry.state, kind: "warn" };
  const lines = [details.filter(Boolean).join(" · "), news(entry).filter(Boolean).join(" ")];
  return element(
    "li",
    { className: "entry" },
    element("span", {}, element("strong", {}, describe(entry.content, entry.photo)), " ", element("span", { className: `badge ${kind}` }, text)),
    ...controls,
    ...remedies(entry),
    ...lines.map((line) => line && element("small", {}, line)),
  );
}
