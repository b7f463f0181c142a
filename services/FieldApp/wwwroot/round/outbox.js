// Stores each entry on the device, and then sends it until the platform has answered.
// The platform knows an entry by its id and revision, so one that is sent twice is stored once.
/** @import { Content, Entry } from "./types.js" */
import * as device from "./device.js";
import { Refusal, post, upload } from "./server.js";

const entriesInRequest = 50;
const retryMs = 5_000;
const holdMs = 120_000;
const keptMs = 30 * 24 * 3_600_000;

export const outbox = {
  /** @type {Entry[]} Only what is on the disk. */
  entries: [],
  /** @type {unknown} Why the last attempt to send failed, if it did. */
  obstacle: undefined,
  onChange: () => {},
};

let isSending = false;
let isCalledAgain = false;

export async function start() {
  for (const entry of await device.entries()) {
    if (!device.isUnsent(entry) && entry.made < Date.now() - keptMs) await device.removeEntry(entry.id);
  }

  await refresh();
  addEventListener("online", send);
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
 * @param {string} id
 * @param {Partial<Content>} change
 * @param {boolean} hold
 */
export async function revise(id, change, hold = false) {
  await device.changeEntry(id, (entry) => ({
    ...entry,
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

/** @param {string} id */
export async function forget(id) {
  await device.removeEntry(id);
  await refresh();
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

async function send() {
  isCalledAgain = isSending;
  if (isSending) return;

  isSending = true;
  try {
    const due = (await device.entries()).filter(isDue);

    // Photos go last and singly, so that a weak signal carries the readings first.
    const plain = due.filter((entry) => !entry.photo);
    for (let first = 0; first < plain.length; first += entriesInRequest) {
      await sendBatch(plain.slice(first, first + entriesInRequest));
    }
    for (const entry of due.filter((entry) => entry.photo)) {
      await sendBatch([entry]);
    }
    outbox.obstacle = undefined;
  } catch (error) {
    outbox.obstacle = error;
  } finally {
    isSending = false;
  }

  await refresh();
  if (isCalledAgain) send();
}

/** @param {Entry[]} batch */
async function sendBatch(batch) {
  try {
    const entries = await Promise.all(batch.map(asSent));
    const { outcomes } = await post("/round/entries", { entries });
    await Promise.all(batch.map((entry, index) => settle(entry, outcomes[index])));
  } catch (error) {
    if (!(error instanceof Refusal && error.isFinal)) throw error;

    if (batch.length === 1) {
      await settle(batch[0], { state: "refused", cause: error.message });
      return;
    }
    for (const entry of batch) await sendBatch([entry]);
  }
}

/** @param {Entry} entry */
async function asSent({ id, revision, content, photo }) {
  return { id, revision, ...content, photo: photo && (await upload(photo)) };
}

/**
 * An entry that was changed while it was on its way keeps waiting.
 * @param {Entry} sent
 * @param {Pick<Entry, "state" | "cause">} outcome
 */
function settle(sent, { state, cause }) {
  return device.changeEntry(sent.id, (entry) => (entry.revision === sent.revision ? { ...entry, state, cause } : entry));
}
