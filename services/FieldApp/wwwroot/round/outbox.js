// Stores each entry on the device, and then sends it until the platform has answered.
// The platform knows an entry by its id and revision, so one that is sent twice is stored once.
// While online, it also asks what has become of the entries that were sent.
/** @import { Content, Entry, Outcome, Standing } from "./types.js" */
import * as device from "./device.js";
import { upload } from "./photos.js";
import { Refusal, post } from "./server.js";
import { adopted, answered, reconciled } from "./standings.js";

const entriesInRequest = 50;
const retryMs = 5_000;
const recentMs = 24 * 3_600_000;
const askRecentMs = 10_000;
const askAllMs = 300_000;
const holdMs = 120_000;
const keptMs = 30 * 24 * 3_600_000;

export const outbox = {
  /** @type {Entry[]} Only what is on the disk. */
  entries: [],
  /** @type {unknown} Why the last attempt to send failed, if it did. */
  obstacle: undefined,
  onChange: () => {},
};

let turn = Promise.resolve();
let isQueued = false;

// When the platform was last asked, on a clock that cannot be set back.
const asked = { recent: -Infinity, all: -Infinity };

export async function start() {
  for (const entry of await device.entries()) {
    if (!device.isUnsent(entry) && entry.made < Date.now() - keptMs) await device.removeEntry(entry.id);
  }

  await refresh();
  addEventListener("online", catchUp);
  document.addEventListener("visibilitychange", () => document.hidden || catchUp());
  addEventListener("offline", () => outbox.onChange());
  setInterval(send, retryMs);
  send();
}

/**
 * @param {Content} content
 * @param {{hold?: boolean, photo?: Blob}} options
 */
export async function add(content, { hold = false, photo } = {}) {
  const made = Date.now();
  await device.addEntry({ id: newId(), revision: 0, made, heldUntil: heldUntil(hold), content, photo, state: "waiting" });
  await refresh();
  send();
}

/**
 * A value that was due is still sent before its correction, so that a finding does not depend on the signal.
 * @param {string} id
 * @param {Partial<Content>} change
 * @param {boolean} hold
 */
export async function revise(id, change, hold = false) {
  await device.changeEntry(id, (entry) => ({
    ...entry,
    earlier: [...(entry.earlier ?? []), ...(isDue(entry) ? [{ revision: entry.revision, content: entry.content }] : [])],
    revision: entry.revision + 1,
    heldUntil: heldUntil(hold),
    content: { ...entry.content, ...change },
    state: "waiting",
    cause: null,
  }));
  await refresh();
  send();
}

/**
 * Lets a doubtful value go now.
 * @param {string} id
 */
export async function release(id) {
  await device.changeEntry(id, (entry) => ({ ...entry, heldUntil: 0 }));
  await refresh();
  send();
}

/** @param {string} id Of a refused entry. */
export async function retry(id) {
  await device.changeEntry(id, (entry) => ({ ...entry, state: "waiting", cause: null }));
  await refresh();
  send();
}

/**
 * Gives up what was refused. If the platform holds an earlier state of the entry, the device goes back to that.
 * @param {Entry} refused
 */
export async function giveUp({ id, standing }) {
  if (standing && standing.state !== "unknown") {
    await device.changeEntry(id, (entry) => adopted(entry, standing));
  } else {
    await device.removeEntry(id);
  }
  await refresh();
}

/** Sends what waits, and asks about every other entry. */
export function catchUp() {
  turn = turn.finally(() => (asked.all = -Infinity));
  isQueued = false;
  return send();
}

async function refresh() {
  outbox.entries = await device.entries();
  outbox.onChange();
}

/** @param {boolean} hold */
const heldUntil = (hold) => (hold ? Date.now() + holdMs : 0);

// crypto.randomUUID is missing where the platform is served over plain http.
function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * A hold that lies too far ahead comes from a clock that was set back.
 * @param {Entry} entry
 */
function isDue(entry) {
  const wait = entry.heldUntil - Date.now();
  return entry.state === "waiting" && (wait <= 0 || wait > holdMs);
}

/** Exchanges take turns, so that an older answer cannot overwrite a newer one. */
function send() {
  if (!isQueued) {
    isQueued = true;
    turn = turn.then(exchange, exchange);
  }
  return turn;
}

async function exchange() {
  isQueued = false;
  try {
    const due = (await device.entries()).filter(isDue);

    // Photos go last and singly, so that a weak signal carries the readings first.
    for (const batch of inRequests(due.filter((entry) => !entry.photo && !entry.content.inspections))) await sendBatch(batch);
    for (const entry of due.filter((each) => each.content.inspections)) await sendChecklist(entry);
    await reconcile();
    await sendPhotos(due.filter((entry) => entry.photo && !entry.content.inspections));
    outbox.obstacle = undefined;
  } catch (error) {
    outbox.obstacle = error;
  }

  await refresh();
}

/** @param {Entry[]} entries */
function* inRequests(entries) {
  for (let first = 0; first < entries.length; first += entriesInRequest) yield entries.slice(first, first + entriesInRequest);
}

/**
 * One that is too large holds up no other.
 * @param {Entry[]} entries
 */
async function sendPhotos(entries) {
  let tooLarge;
  for (const entry of entries) {
    try {
      await sendBatch([entry]);
    } catch (error) {
      if (!(error instanceof Refusal && error.isTooLarge)) throw error;
      tooLarge = error;
    }
  }
  if (tooLarge) throw tooLarge;
}

/** @param {Entry[]} batch */
async function sendBatch(batch) {
  try {
    const latest = await Promise.all(batch.map(asSent));
    const earlier = batch.flatMap(({ id, earlier = [] }) => earlier.map(({ revision, content }) => ({ id, revision, ...content })));

    /** @type {{outcomes: Outcome[]}} */
    const { outcomes } = await post("/round/entries", { entries: [...earlier, ...latest] });
    const ofLatest = outcomes.slice(earlier.length);
    await Promise.all(batch.map((sent, index) => update(sent, (entry) => answered({ ...entry, earlier: [] }, ofLatest[index]))));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;

    if (batch.length > 1 && (error.isFinal || error.isTooLarge)) {
      for (const entry of batch) await sendBatch([entry]);
    } else if (error.isFinal) {
      await update(batch[0], (entry) => answered(entry, { state: "refused", cause: error.message }));
    } else {
      throw error;
    }
  }
}

/** @param {Entry} entry */
async function sendChecklist(entry) {
  try {
    const attachments = entry.photo && [{ id: await upload(entry.photo), name: "photo.jpg" }];
    const inspections = entry.content.inspections?.map((inspection, index) => ({ ...inspection, id: `${entry.id}-${index}`, attachments }));

    /** @type {{warnings: string[]}} */
    const { warnings } = await post("/round/inspections", { inspections });
    await update(entry, (known) => ({ ...known, state: "sent", cause: warnings.join(" ") || null }));
  } catch (error) {
    // A conflict means that it arrived before, with its photo at another size.
    if (!(error instanceof Refusal && (error.isFinal || error.isTooLarge || error.status === 409))) throw error;
    await update(entry, (known) => ({ ...known, state: "refused", cause: error.message }));
  }
}

/** @param {Entry} entry */
async function asSent({ id, revision, content, photo }) {
  return { id, revision, ...content, photo: photo && (await upload(photo)) };
}

/** The device keeps a month of entries, so the older ones that wait for nobody are asked about less often. */
async function reconcile() {
  const now = performance.now();
  const isForAll = now - asked.all >= askAllMs;
  if (!isForAll && now - asked.recent < askRecentMs) return;

  /** @param {Entry} entry */
  const isRecent = (entry) => entry.state === "quarantined" || entry.made > Date.now() - recentMs;
  const answeredBefore = (await device.entries()).filter((entry) => entry.state !== "waiting" && !entry.content.inspections && (isForAll || isRecent(entry)));
  for (const batch of inRequests(answeredBefore)) {
    /** @type {{standings: Standing[]}} */
    const { standings } = await post("/round/standings", { entries: batch.map(({ id, content }) => ({ id, component: content.component })) });
    for (const [index, known] of batch.entries()) {
      const isNews = JSON.stringify(known.standing) !== JSON.stringify(standings[index]);
      if (isNews) await update(known, (entry) => reconciled(entry, standings[index]));
    }
  }

  asked.recent = now;
  if (isForAll) asked.all = now;
}

/**
 * An entry that was changed while the platform was being asked keeps waiting.
 * @param {Entry} known
 * @param {(entry: Entry) => Entry} change
 */
function update(known, change) {
  return device.changeEntry(known.id, (entry) => (entry.revision === known.revision && entry.state === known.state ? change(entry) : entry));
}
