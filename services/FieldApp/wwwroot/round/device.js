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

/** @returns {Promise<Entry[]>} Oldest first. */
export async function entries() {
  const all = await transact("entries", "readonly", (store) => store.getAll());
  return all.sort((one, other) => one.made - other.made);
}

/** @param {Entry} entry */
export const addEntry = (entry) => transact("entries", "readwrite", (store) => store.add(entry));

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
export const rounds = () => transact("rounds", "readonly", (store) => store.getAll());

/** @param {Round} round */
export const keepRound = (round) => transact("rounds", "readwrite", (store) => store.put(round));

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
