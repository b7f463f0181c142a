// The external visual inspection of one piece of equipment, as a checklist.
/** @import { Entry, Inspection, Piece } from "./types.js" */
import { button, element, messageOf, notice } from "./dom.js";
import { entryRow, signatureOf } from "./entry-row.js";
import { add } from "./outbox.js";
import { scaledDown } from "./photos.js";
import { Mistake, parseNumber, today } from "./values.js";

const corrosion = "Bare steel, for rust scale and pitting";
const items = [
  corrosion,
  "Paint or coating",
  "Insulation, cladding and seals",
  "Flanges and fittings, for seepage",
  "Supports, anchors and foundations",
  "Small branches, for shaking",
];
const answers = ["sound", "defect", "not seen", "does not apply"];

export class ChecklistCard {
  #answers = new Map(items.map((item) => [item, answerList()]));
  #coverage = element("input", { type: "text", inputMode: "decimal", autocomplete: "off" });
  #remarks = element("input", { type: "text", maxLength: 2_000, autocomplete: "off" });
  #photo = element("input", { type: "file", accept: "image/*" });
  #problem = element("div");
  #entries = element("ul", { className: "plain" });
  #shown = "";
  #isSaving = false;
  #piece;
  #user;

  /**
   * @param {Piece} piece
   * @param {string} user
   */
  constructor(piece, user) {
    this.#piece = piece;
    this.#user = user;
    const form = element(
      "div",
      { className: "form" },
      ...[...this.#answers].map(([item, list]) => element("label", {}, item, list)),
      piece.isBare && element("label", {}, "Per cent of the surface that you saw", this.#coverage),
      element("label", {}, "What and where", this.#remarks),
      element("label", {}, "Photo of it", this.#photo),
      button("Save the checklist", () => this.#save()),
    );
    const title = `External visual of ${piece.id}${piece.due ? `, due ${piece.due}` : ""}`;
    this.element = element("section", { className: "card" }, element("details", {}, element("summary", {}, title), form, this.#problem), this.#entries);
  }

  get hasUnsaved() {
    return [...this.#answers.values()].some((list) => list.value !== "");
  }

  /** @param {Entry[]} all */
  show(all) {
    const own = all.filter(({ content, state }) => content.inspections?.[0].equipment === this.#piece.id && (content.date === today() || state !== "sent"));
    if (signatureOf(own) === this.#shown) return;

    this.#shown = signatureOf(own);
    this.#entries.replaceChildren(...own.map((entry) => entryRow(entry)));
  }

  async #save() {
    if (this.#isSaving) return;

    this.#isSaving = true;
    try {
      const inspections = this.#inspections();
      const file = this.#photo.files?.[0];
      await add({ component: "", date: today(), inspector: this.#user, inspections }, { photo: file && (await scaledDown(file)) });
      for (const input of [...this.#answers.values(), this.#coverage, this.#remarks, this.#photo]) input.value = "";
      this.#problem.replaceChildren();
    } catch (error) {
      this.#problem.replaceChildren(notice("bad", messageOf(error)));
    } finally {
      this.#isSaving = false;
    }
  }

  /** @returns {Inspection[]} The visual inspection, and what it says of corrosion in the open. */
  #inspections() {
    /** @param {string} answer */
    const answered = (answer) => items.filter((item) => this.#answers.get(item)?.value === answer);
    const [open, defects, unseen] = [answered(""), answered("defect"), answered("not seen")];
    const said = this.#remarks.value.trim();
    if (open.length > 0) throw new Mistake(`Answer every line first. Open: ${open[0]}.`);
    if (defects.length > 0 && !said) throw new Mistake("Say what the defect is, and where.");
    if (defects.length + answered("sound").length === 0) throw new Mistake("Nothing was seen, so there is no inspection to save.");

    const remarks = [said, ...defects.map((item) => `Defect: ${item}.`), ...unseen.map((item) => `Not seen: ${item}.`)].filter(Boolean).join(" ");
    const shared = { equipment: this.#piece.id, date: today(), technique: "visual", inspector: this.#user, remarks };

    // One that left something unseen is not the whole inspection, so it earns no credit.
    const whole = { ...shared, threats: ["external-visual"], finding: defects.length > 0 ? "damage" : "none", grade: unseen.length > 0 ? "E" : undefined };
    if (!this.#piece.isBare) return [whole];

    const ofSteel = { ...shared, threats: ["atmospheric-corrosion"], coveragePercent: this.#coveragePercent() };
    if (defects.includes(corrosion)) return [whole, { ...ofSteel, finding: "damage" }];
    return answered("sound").includes(corrosion) && ofSteel.coveragePercent ? [whole, { ...ofSteel, finding: "none", remarks: "" }] : [whole];
  }

  #coveragePercent() {
    if (this.#coverage.value.trim() === "") return undefined;

    const percent = parseNumber(this.#coverage.value);
    if (!(percent >= 0 && percent <= 100)) throw new Mistake("Give the surface that you saw as a number from 0 to 100.");
    return percent;
  }
}

function answerList() {
  return element("select", {}, element("option", { value: "" }, "Choose"), ...answers.map((answer) => element("option", { value: answer }, answer)));
}
