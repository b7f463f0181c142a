// What the server puts before the text of the service worker.
declare const release: { version: string; files: string[] };
