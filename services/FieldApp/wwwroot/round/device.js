// What the device keeps: the rounds that were opened, and every entry.
/** @import { Entry, Round } from "./types.js" */

/** @type {Promise<IDBDatabase> | undefined} */
let opened;

// Entries of an earlier release may lie here unsent. A later version may add stores and fields, but must read these.
function database() {
  opened ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("rbi-round", 1);
    request.onupgradeneeded = () => {
      request.result.createObjectStore("entries", { keyPath: "id" });
      request.result.createObjectStore("rounds", { keyPath: "query" });
    };
    request.onerror = () => reject(request.error);
    request.onsuccess = () => {
      const connection = request.result;
      connection.onclose = connection.onversionchange = () => {
        connection.close();
        opened = undefined;
      };
      resolve(connection);
    };
  });
  return opened;
}

/**
 * Ends once the transaction is on the disk.
 * @template T
 * @param {"entries" | "rounds"} name
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => IDBRequest<T>} work
 * @returns {Promise<T>}
 */
async function transact(name, mode, work) {
  const transaction = (await database()).transaction(name, mode, { durability: "strict" });
  const request = work(transaction.objectStore(name));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @typedef {{type: string, bytes: ArrayBuffer}} Packed */

/**
 * WebKit refuses to store a Blob in a private window, but takes its bytes. Those are read with every entry, so they
 * are only the second choice.
 * @param {Blob} [image]
 * @returns {Promise<Packed | undefined>}
 */
const packed = async (image) => image && { type: image.type, bytes: await image.arrayBuffer() };

/** @param {Blob | Packed} [image] */
const unpacked = (image) => (image instanceof Blob ? image : image && new Blob([image.bytes], { type: image.type }));

/** @returns {Promise<Entry[]>} Oldest first. */
export async function entries() {
  const all = await transact("entries", "readonly", (store) => store.getAll());
  return all.map((entry) => ({ ...entry, photo: unpacked(entry.photo) })).sort((one, other) => one.made - other.made);
}

/** @param {Entry} entry */
export async function addEntry(entry) {
  /** @param {object} value */
  const add = (value) => transact("entries", "readwrite", (store) => store.add(value));
  await add(entry).catch(async () => add({ ...entry, photo: await packed(entry.photo) }));
}

/** @param {string} id */
export const removeEntry = (id) => transact("entries", "readwrite", (store) => store.delete(id));

/**
 * Reads and writes in one transaction, because another tab may be changing the same entry.
 * @param {string} id
 * @param {(entry: Entry) => Entry} change
 */
export function changeEntry(id, change) {
  return transact("entries", "readwrite", (store) => {
    const request = store.get(id);
    request.onsuccess = () => request.result && store.put(change(request.result));
    return request;
  });
}

/** @returns {Promise<Round[]>} */
export async function rounds() {
  /** @type {Round[]} */
  const all = await transact("rounds", "readonly", (store) => store.getAll());
  for (const drawing of all.flatMap((round) => round.drawings)) drawing.content = unpacked(drawing.content);
  return all;
}

/** @param {Round} round */
export async function keepRound(round) {
  /** @param {object} value */
  const put = (value) => transact("rounds", "readwrite", (store) => store.put(value));
  await put(round).catch(async () => {
    const drawings = round.drawings.map(async (drawing) => ({ ...drawing, content: await packed(drawing.content) }));
    await put({ ...round, drawings: await Promise.all(drawings) });
  });
}

/** @param {string} query */
export const removeRound = (query) => transact("rounds", "readwrite", (store) => store.delete(query));

/** @param {Entry} entry */
export const isUnsent = (entry) => entry.state === "waiting" || entry.state === "refused";

/**
 * Warns of entries that the server does not have.
 * @returns Whether to go on.
 */
export async function confirmSignOut() {
  const unsent = (await entries()).filter(isUnsent).length;
  return (
    unsent === 0 ||
    confirm(
      `This device holds unsent entries of a field round: ${unsent}. ` +
        "They stay on it, and are sent when someone next signs in and opens the round. Sign out anyway?",
    )
  );
}

/** Removes everything but the entries that the server does not have. */
export async function clearDevice() {
  await transact("rounds", "readwrite", (store) => store.clear());
  const sent = (await entries()).filter((entry) => !isUnsent(entry));
  await Promise.all(sent.map((entry) => removeEntry(entry.id)));
  if (!isSecureContext) return;

  await (await navigator.serviceWorker.getRegistration("/round"))?.unregister();
  const names = (await caches.keys()).filter((name) => name.startsWith("rbi-round-"));
  await Promise.all(names.map((name) => caches.delete(name)));
}
