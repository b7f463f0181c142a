// Starts the field round, and keeps its header true.
import { clearDevice, confirmSignOut } from "./device.js";
import { byId, element, messageOf, notice } from "./dom.js";
import { states } from "./entry-row.js";
import { MenuPage } from "./menu-page.js";
import { outbox, start } from "./outbox.js";
import { RoundPage } from "./round-page.js";
import { choiceNames, openRound } from "./rounds.js";
import { Refusal, ask } from "./server.js";
import { chooseUnit, unit } from "./unit.js";

const query = new URLSearchParams(location.search);
const obstacleNotice = element("div");

function signInLink() {
  const next = location.pathname + location.search;
  return element("a", { href: `/sign-in?${new URLSearchParams({ next })}` }, "Sign in again");
}

/** @param {unknown} error */
const isSignedOut = (error) => error instanceof Refusal && error.status === 401;

function showState() {
  /** @param {string} state */
  const count = (state) => outbox.entries.filter((entry) => entry.state === state).length;
  const { obstacle } = outbox;
  const isOffline = !navigator.onLine || (obstacle !== undefined && !(obstacle instanceof Refusal));
  const counts = Object.keys(states).filter((state) => count(state) > 0 || state === "waiting");
  const state = byId("state");
  const text = `${isOffline ? "Offline: " : ""}${counts.map((each) => `${count(each)} ${each}`).join(", ")}`;
  if (state.textContent !== text) state.textContent = text;
  state.classList.toggle("behind", isOffline || count("waiting") > 0);
  state.classList.toggle("bad", count("quarantined") + count("refused") > 0 || obstacle instanceof Refusal);

  const cause = obstacle instanceof Refusal ? obstacle.message : "";
  if (cause === obstacleNotice.dataset.cause) return;

  obstacleNotice.dataset.cause = cause;
  const remedy = isSignedOut(obstacle) ? ["Your sign-in has ended. ", signInLink(), " to send them."] : [cause];
  obstacleNotice.replaceChildren(...(cause ? [notice("warn", "Your entries are safe on this device. ", ...remedy)] : []));
}

/** @returns Whether the page will open again without the network. */
async function install() {
  if (!isSecureContext || !navigator.serviceWorker) return false;

  const registered = navigator.serviceWorker.register("/round-worker.js", { scope: "/round" });
  if (navigator.serviceWorker.controller) {
    // This only looks for a new release, which fails while the device is offline.
    registered.then((registration) => registration.update()).catch(() => {});
    return true;
  }

  const ready = registered.then(() => navigator.serviceWorker.ready).then(Boolean, () => false);
  return Promise.race([ready, new Promise((resolve) => setTimeout(resolve, 20_000, false))]);
}

async function openPage() {
  const choice = new URLSearchParams();
  for (const name of choiceNames) {
    const value = query.get(name);
    if (value) choice.set(name, value);
  }
  if (`${choice}` === "") return new MenuPage();

  const { round, isFresh } = await openRound(choice);
  if (!isFresh) byId("notices").append(notice("info", `This is the device's copy of the round, from ${round.asOf}.`));
  return new RoundPage(round);
}

async function signOut() {
  if (!(await confirmSignOut())) return;

  try {
    await ask("/round/sign-out", { method: "POST" }, 10);
  } catch (error) {
    if (!isSignedOut(error)) {
      alert("Signing out needs the network. You are still signed in.");
      return;
    }
  }
  await clearDevice();
  location.assign("/sign-in?next=%2Fround");
}

/** Nothing waits for this, because a browser may put the question to its user. */
async function warnUnlessKept() {
  if (await navigator.storage?.persist?.().catch(() => false)) return;

  const text = "This browser may erase unsent entries, when space is short or after a week unused. Add the round to your home screen, or send them the same day.";
  byId("notices").append(notice("warn", text));
}

byId("unit").textContent = unit;
byId("unit").onclick = () => chooseUnit(unit === "mm" ? "in" : "mm");
byId("sign-out").onclick = signOut;
byId("notices").append(obstacleNotice);
warnUnlessKept();
try {
  outbox.onChange = showState;
  const [page, isInstalled] = await Promise.all([openPage(), install(), start()]);
  if (!isInstalled) {
    const text = "Entries are kept on this device, but this page cannot be opened again without the network. That needs an https address.";
    byId("notices").append(notice("warn", text));
  }

  outbox.onChange = () => {
    showState();
    page.show(outbox.entries);
  };
  outbox.onChange();
  byId("content").append(page.element);
  page.focus(query.get("at"));
} catch (error) {
  const cause = isSignedOut(error) ? ["Your sign-in has ended. ", signInLink()] : [messageOf(error)];
  byId("content").append(element("h1", {}, "The round cannot be opened"), notice("bad", ...cause));
}
