// Brings an entry into line with what the platform says of it. Nothing here touches the disk or the network.
/** @import { Content, Entry, Outcome, Standing } from "./types.js" */

const keptApart = ["id", "revision", "photo"];

/**
 * The values that the platform holds, in the shape in which the device keeps them.
 * @param {Standing} [standing]
 */
export function heldContent(standing) {
  if (!standing?.entry) return undefined;

  const values = Object.entries(standing.entry).filter(([name, value]) => value !== null && !keptApart.includes(name));
  return /** @type {Content} */ (Object.fromEntries(values));
}

/**
 * Whether the platform has taken this revision. A reading that was struck out before it got there needs no more.
 * @param {Entry} entry
 * @param {Standing} standing
 */
function isTaken({ revision, content }, { state, revision: taken }) {
  if (content.struck && (state === "unknown" || state === "struck")) return true;
  return state !== "unknown" && taken >= revision;
}

/**
 * The entry as the platform has it, whatever was typed.
 * @param {Entry} entry
 * @param {Standing} standing
 * @returns {Entry}
 */
export function adopted(entry, standing) {
  const { state, revision, cause } = standing;
  if (state === "unknown") return { ...entry, standing, state: "sent", cause };

  const content = heldContent(standing) ?? entry.content;
  if (state === "struck") {
    return { ...entry, standing, revision: Math.max(revision, entry.revision), content: { ...content, struck: true }, state: "sent", cause };
  }
  return { ...entry, standing, revision, content, state, cause };
}

/**
 * After the platform's answer to the entry itself.
 * @param {Entry} entry
 * @param {Outcome} outcome
 * @returns {Entry}
 */
export function answered(entry, { state, cause, standing }) {
  const isOverruled = standing?.state === "discarded" || standing?.state === "withdrawn";
  if (standing && isTaken(entry, standing) && (state !== "refused" || isOverruled)) return adopted(entry, standing);
  return { ...entry, state, cause, standing: standing ?? entry.standing };
}

/**
 * After asking about an entry that was answered before. One that the platform lacks, as after a restore, goes again.
 * @param {Entry} entry
 * @param {Standing} standing
 * @returns {Entry}
 */
export function reconciled(entry, standing) {
  if (isTaken(entry, standing)) return adopted(entry, standing);

  const isLost = standing.state === "unknown" && (entry.standing?.state ?? "unknown") !== "unknown";
  return entry.state === "refused" && !isLost ? { ...entry, standing } : { ...entry, standing, state: "waiting", cause: null };
}
