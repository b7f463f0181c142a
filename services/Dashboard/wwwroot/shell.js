import "./connection.js";
import { clearDevice, confirmSignOut } from "./round/device.js";
import { chooseUnit } from "./round/unit.js";

/**
 * Preferences live in cookies, so that the server's first answer already has them.
 * @param {string} name
 * @param {string} [value]
 */
const remember = (name, value) => (document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=lax`);

/** @type {Record<string, (control: HTMLElement) => unknown>} */
const actions = {
  "data-unit": (button) => chooseUnit(button.dataset.unit === "in" ? "in" : "mm"),
  "data-switch-theme": () => {
    const root = document.documentElement;
    const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    remember("rbi-theme", (root.dataset.theme = dark ? "light" : "dark"));
  },
  "data-skip": () => document.querySelector("main")?.focus(),
  "data-reload": () => location.reload(),
  "data-sign-out": async (button) => {
    // A browser that forbids storage holds no round, and must still be able to sign out.
    if (!(await confirmSignOut().catch(() => true))) return;

    await clearDevice().catch(() => {});
    button.closest("form")?.submit();
  },
};

document.addEventListener("click", (event) => {
  for (const [attribute, action] of Object.entries(actions)) {
    const control = event.target instanceof Element && event.target.closest(`[${attribute}]`);
    if (control instanceof HTMLElement) {
      event.preventDefault();
      action(control);
    }
  }
});
