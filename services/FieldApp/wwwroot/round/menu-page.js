// Where an inspector chooses a round, and sees every entry that needs attention.
/** @import { Entry, Link, Menu, Round } from "./types.js" */
import * as device from "./device.js";
import { button, element } from "./dom.js";
import { entryRow, signatureOf } from "./entry-row.js";
import { get } from "./server.js";

export class MenuPage {
  #work = list();
  #parts = list();
  #kept = list();
  #entries = list();
  #decided = list();
  /** @type {HTMLInputElement} */
  #search = element("input", { type: "search", autocomplete: "off" });
  #listed = "";

  constructor() {
    const form = element("form", { className: "form" }, element("label", {}, "Search, or scan a label", this.#search));
    this.#search.oninput = () => this.#find();
    form.onsubmit = (event) => {
      event.preventDefault();
      this.#openLabel();
    };
    this.element = element(
      "div",
      {},
      element("h1", {}, "Field round"),
      element("p", { className: "muted" }, "A round that you open stays on this device, and then works without a network."),
      card("My work", this.#work),
      card("On this device", this.#kept),
      card("Not stored yet", this.#entries),
      card("Decided since you sent them", this.#decided),
      card("Equipment and circuits", form, this.#parts),
    );
    this.#find();
    this.#showKept();
  }

  /** @param {Entry[]} entries */
  show(entries) {
    const open = entries.filter((entry) => device.isUnsent(entry) || entry.state === "quarantined");
    const decided = entries.filter((entry) => entry.standing?.decision && !open.includes(entry)).reverse();
    const signature = signatureOf([...open, ...decided]);
    if (signature === this.#listed) return;

    this.#listed = signature;
    fill(this.#entries, open.map(placedRow), "The platform has every entry.");
    fill(this.#decided, decided.map(placedRow), "This device has heard of no decision.");
  }

  focus() {}

  async #find() {
    const search = this.#search.value;
    try {
      /** @type {Menu} */
      const menu = await get(`/api/v1/round/menu?${new URLSearchParams({ search })}`, 20);
      if (search !== this.#search.value) return;

      fill(this.#work, menu.work.map((link) => row(link)), `Nothing is assigned to ${menu.user}.`);
      fill(this.#parts, menu.parts.map((link) => row(link)), "Nothing matches.");
    } catch {
      for (const each of [this.#work, this.#parts]) fill(each, [], "This list needs the network, and a sign-in.");
    }
  }

  async #showKept() {
    /** @param {Round} round */
    const keptRow = (round) =>
      row(
        { title: `${round.title} (taken ${round.asOf})`, address: `/round?${round.query}` },
        button("Remove", () => device.removeRound(round.query).then(() => this.#showKept())),
      );
    fill(this.#kept, (await device.rounds()).map(keptRow), "No round has been opened yet.");
  }

  /** A scanner that acts as a keyboard types the label's address. Only its query is used, so it cannot lead elsewhere. */
  #openLabel() {
    const [, query] = this.#search.value.trim().split("/round?");
    if (query) location.search = query;
  }
}

/** @param {Entry} entry */
const placedRow = (entry) => entryRow(entry, element("span", {}, `${entry.content.inspections?.[0].equipment ?? entry.content.component}, ${entry.content.date}`));

const list = () => element("ul", { className: "plain choices" });

/**
 * @param {string} title
 * @param {Node[]} children
 */
const card = (title, ...children) => element("section", { className: "card" }, element("h2", {}, title), ...children);

/**
 * @param {Link} link
 * @param {Node} [control]
 */
const row = (link, control) => element("li", {}, element("a", { href: link.address }, link.title), control);

/**
 * @param {HTMLElement} target
 * @param {Node[]} rows
 * @param {string} otherwise
 */
function fill(target, rows, otherwise) {
  target.replaceChildren(...(rows.length > 0 ? rows : [element("li", { className: "muted" }, otherwise)]));
}
