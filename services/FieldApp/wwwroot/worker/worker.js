// Keeps the round's page and files on the device, all of one release. It never touches the entries.
// The server puts `release` before this text: its version, and the addresses of its files.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const page = "/round";
const cacheName = `rbi-round-${release.version}`;

async function install() {
  const cache = await caches.open(cacheName);
  await cache.addAll([page, ...release.files].map((address) => new Request(address, { cache: "reload", redirect: "error" })));
  await worker.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith("rbi-round-") && name !== cacheName);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @param {string} path
 */
async function keptOrFetched(request, path) {
  return (await caches.match(path, { cacheName, ignoreVary: true })) ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).pathname;
  if (event.request.method === "GET" && (path === page || release.files.includes(path))) {
    event.respondWith(keptOrFetched(event.request, path));
  }
});
