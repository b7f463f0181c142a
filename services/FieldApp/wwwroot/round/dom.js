// Builds elements. Text is only ever appended as text, so nothing that users wrote can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {NoInfer<Partial<HTMLElementTagNameMap[Tag]>>} properties
 * @param {(Node | string | false | null | undefined)[]} children
 * @returns {NoInfer<HTMLElementTagNameMap[Tag]>}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) {
    if (child) made.append(child);
  }
  return made;
}

/**
 * @param {string} text
 * @param {() => unknown} action
 */
export const button = (text, action) => element("button", { type: "button", className: "quiet", onclick: action }, text);

/**
 * @param {"bad" | "warn" | "good" | "info"} kind
 * @param {(Node | string)[]} children
 */
export const notice = (kind, ...children) =>
  element("p", { className: `notice ${kind}`, role: kind === "bad" ? "alert" : "status" }, ...children);

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : `${error}`);
