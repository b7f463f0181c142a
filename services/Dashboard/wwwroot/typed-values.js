// Keeps what was typed into the dashboard's forms through a lost connection, and through the reload that may follow it.
/** @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Field */

const storageKey = "rbi-typed";
const restoreMs = 15_000;

/** @type {Set<Field>} */
const touched = new Set();

/** @returns {Field[]} */
function fields() {
  const kept = "form :is(input, textarea, select):not([type=password], [type=file], [type=hidden])";
  return [.../** @type {NodeListOf<Field>} */ (document.querySelectorAll(kept))];
}

/**
 * A field has no name, so it is known by its form's button and the start of its label.
 * @param {Field} field
 */
function nameOf(field) {
  const submit = field.form?.querySelector(".submit")?.getAttribute("data-name");
  return `${submit} / ${field.closest("label")?.firstChild?.textContent?.trim() || field.closest("label")?.textContent?.trim()}`;
}

/**
 * @param {Field} field
 * @returns {field is HTMLInputElement}
 */
const isTicked = (field) => field.type === "checkbox" || field.type === "radio";

/**
 * Blazor learns a field's value only from these events.
 * @param {Field} field
 */
function announce(field) {
  field.dispatchEvent(new Event("input", { bubbles: true }));
  field.dispatchEvent(new Event("change", { bubbles: true }));
}

const typedFields = () => fields().filter((field) => touched.has(field));

export const hasTyped = () => typedFields().length > 0;

export function keepTyped() {
  if (!hasTyped()) return;

  const values = typedFields().map((field) => [nameOf(field), isTicked(field) ? field.checked : field.value]);
  sessionStorage.setItem(storageKey, JSON.stringify({ address: location.href, values }));
}

/** The server has not heard what was typed while the connection was gone. */
export function resendTyped() {
  sessionStorage.removeItem(storageKey);
  typedFields().forEach(announce);
}

function restoreTyped() {
  const kept = JSON.parse(sessionStorage.getItem(storageKey) ?? "null");
  sessionStorage.removeItem(storageKey);
  if (kept?.address !== location.href) return;

  /** @type {Map<string, string | boolean>} */
  const values = new Map(kept.values);
  const observer = new MutationObserver(() => {
    for (const field of fields().filter((each) => values.has(nameOf(each)))) {
      Object.assign(field, { [isTicked(field) ? "checked" : "value"]: values.get(nameOf(field)) });
      values.delete(nameOf(field));
      announce(field);
    }
  });
  observer.observe(document.body, { childList: true, subtree: true });
  setTimeout(() => observer.disconnect(), restoreMs);
}

document.addEventListener("input", (event) => touched.add(/** @type {Field} */ (event.target)), { capture: true });
restoreTyped();
