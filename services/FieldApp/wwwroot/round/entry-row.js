// Shows one entry, and what has become of it.
/** @import { Entry } from "./types.js" */
import { button, element } from "./dom.js";
import { forget } from "./outbox.js";
import { shown, unit } from "./values.js";

const states = {
  waiting: { text: "Saved here, waiting", kind: "warn" },
  sent: { text: "Sent", kind: "good" },
  quarantined: { text: "In quarantine", kind: "bad" },
  refused: { text: "Refused", kind: "bad" },
};

/** @param {Entry} entry */
function describe({ content, photo }) {
  if (content.noAccess) return `No access: ${content.noAccess}`;
  if (content.thicknessMm === undefined) return photo ? "Photo" : "Note";
  return `${shown(content.thicknessMm)} ${unit}${content.struck ? ", struck out" : ""}`;
}

/**
 * @param {Entry} entry
 * @param {HTMLElement[]} controls
 */
export function entryRow(entry, ...controls) {
  const { positions = {}, temperatureC, note } = entry.content;
  const details = [
    ...Object.entries(positions).map(([name, mm]) => `${name}: ${shown(mm)}`),
    temperatureC !== undefined && `${temperatureC} °C`,
    note,
    entry.cause,
  ].filter(Boolean);
  const { text, kind } = states[entry.state];
  const remove = () => confirm("The platform does not have this entry. Remove it from the device?") && forget(entry.id);
  return element(
    "li",
    { className: "entry" },
    element("span", {}, element("strong", {}, describe(entry)), " ", element("span", { className: `badge ${kind}` }, text)),
    ...controls,
    entry.state === "refused" && button("Remove", remove),
    details.length > 0 && element("small", {}, details.join(" · ")),
  );
}
