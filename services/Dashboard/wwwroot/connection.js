// Says at once when the dashboard's connection is gone, and holds its forms back until it returns.
// Blazor itself notices a silent loss only after half a minute.
import { hasTyped, keepTyped, resendTyped } from "./typed-values.js";

const probeMs = 3_000;

/** @type {Set<"network" | "server" | "circuit" | "silence">} */
const causes = new Set();

/**
 * @param {"network" | "server" | "circuit" | "silence"} cause
 * @param {boolean} holds
 */
function set(cause, holds) {
  const wasLost = causes.size > 0;
  if (holds) {
    causes.add(cause);
  } else {
    causes.delete(cause);
  }

  document.documentElement.classList.toggle("disconnected", causes.size > 0);
  if (causes.size > 0) {
    keepTyped();
  } else if (wasLost) {
    resendTyped();
  }
}

async function probe() {
  try {
    await fetch("/health/live", { cache: "no-store", signal: AbortSignal.timeout(probeMs) });
    set("server", false);
    set("silence", false);
  } catch (error) {
    set(error instanceof DOMException && error.name === "TimeoutError" ? "silence" : "server", true);
  }
}

addEventListener("offline", () => set("network", true));
addEventListener("online", () => probe().then(() => set("network", false)));
setInterval(() => !document.hidden && (hasTyped() || causes.size > 0) && probe(), probeMs);
document.addEventListener("input", () => causes.size > 0 && keepTyped());

// A server that is only slow still gets the form.
addEventListener(
  "submit",
  (event) => {
    if ([...causes].some((cause) => cause !== "silence")) {
      event.preventDefault();
      event.stopImmediatePropagation();
    }
  },
  { capture: true },
);

document.getElementById("components-reconnect-modal")?.addEventListener("components-reconnect-state-changed", (event) => {
  const { state } = /** @type {CustomEvent<{state: string}>} */ (event).detail;
  set("circuit", state !== "hide");

  // A server that has restarted no longer knows this page.
  if (state === "rejected") location.reload();
});
