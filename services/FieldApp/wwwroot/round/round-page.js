// The list of a round's walls, under its drawings and above its checklists.
/** @import { Drawing, Entry, Round } from "./types.js" */
import { ChecklistCard } from "./checklist-card.js";
import { element } from "./dom.js";
import { WallCard } from "./wall-card.js";

export class RoundPage {
  /** @type {Map<string, WallCard>} */
  #cards = new Map();

  /** @type {ChecklistCard[]} */
  #checklists;
  #progress = element("p", { className: "lead" });

  /** @type {WallCard | undefined} */
  #current;

  /** @param {Round} round */
  constructor(round) {
    const end = element("p", { className: "muted", tabIndex: -1 }, "That was the last wall.");
    this.element = element("div", {}, element("h1", {}, round.title), this.#progress);
    this.element.append(...round.drawings.map((drawing) => this.#drawing(drawing, round)));
    round.walls.forEach((wall, index) => {
      const equipment = wall.place?.equipment;
      if (equipment && equipment !== round.walls[index - 1]?.place?.equipment) {
        this.element.append(element("h2", { className: "spaced" }, equipment));
      }

      const card = new WallCard(wall, round.user, () => (this.#cards.get(round.walls[index + 1]?.id) ?? end).focus());
      this.#cards.set(wall.id, card);
      this.element.append(card.element);
    });
    this.element.append(round.walls.length > 0 ? end : "");
    this.#checklists = (round.equipment ?? []).map((piece) => new ChecklistCard(piece, round.user));
    if (this.#checklists.length > 0) {
      this.element.append(element("h2", { className: "spaced" }, "Checklists"), ...this.#checklists.map((card) => card.element));
    }

    // Safari gives no focus to a button, so a tap counts as walking on too.
    for (const type of ["focusin", "click"]) {
      document.addEventListener(type, (event) => this.#moveTo(/** @type {Node} */ (event.target)), { capture: true });
    }
    document.addEventListener("visibilitychange", () => document.hidden && this.#current?.leave());
    addEventListener("beforeunload", (event) => {
      this.#current?.leave();
      if ([...this.#cards.values(), ...this.#checklists].some((card) => card.hasUnsaved)) event.preventDefault();
    });
  }

  /** @param {Node} target */
  #moveTo(target) {
    if (this.#current?.element.contains(target)) return;

    this.#current?.leave();
    this.#current = [...this.#cards.values()].find((card) => card.element.contains(target));
  }

  /** @param {Entry[]} entries */
  show(entries) {
    /** @type {Map<string, Entry[]>} */
    const byWall = new Map();
    for (const entry of entries) {
      byWall.set(entry.content.component, [...(byWall.get(entry.content.component) ?? []), entry]);
    }

    for (const checklist of this.#checklists) checklist.show(entries);
    const entered = [...this.#cards].filter(([id, card]) => card.show(byWall.get(id) ?? []));
    this.#progress.textContent = this.#cards.size > 0 ? `${entered.length} of ${this.#cards.size} walls entered today.` : "";
  }

  /** @param {string?} id Null for the first wall that has no entry yet. */
  focus(id) {
    const cards = [...this.#cards.values()];
    (this.#cards.get(id ?? "") ?? cards.find((card) => !card.element.classList.contains("entered")))?.focus();
  }

  /**
   * @param {Drawing} drawing
   * @param {Round} round
   */
  #drawing({ title, content, markers }, round) {
    const figure = element("div", { className: "drawing" }, element("img", { src: content && URL.createObjectURL(content), alt: title }));
    for (const wall of round.walls.filter((each) => Object.hasOwn(markers, each.id))) {
      const properties = { className: `marker risk-${wall.risk}`, title: `${wall.risk} risk`, onclick: () => this.focus(wall.id) };
      const marker = element("button", properties, element("span", {}, wall.id));
      marker.style.left = `${100 * markers[wall.id].x}%`;
      marker.style.top = `${100 * markers[wall.id].y}%`;
      figure.append(marker);
    }
    return element("details", { className: "card", open: round.drawings.length === 1 }, element("summary", {}, title), figure);
  }
}
