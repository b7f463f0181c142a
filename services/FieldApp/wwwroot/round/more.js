// A wall's further fields: positions, temperature, note, photo and "no access".
/** @import { Content, Wall } from "./types.js" */
import { button, element } from "./dom.js";
import { unit } from "./unit.js";
import { ofPositions, parseLength, parseNumber } from "./values.js";

const reasons = ["No scaffold", "Insulation not removed", "No permit", "Too hot", "Surface unfit", "Point not found", "Other"];

export class MoreFields {
  /** @type {[string, HTMLInputElement][]} */
  #positions = [];
  // A phone's decimal keypad has no minus sign.
  #temperature = element("input", { autocomplete: "off" });
  #corrected = element("input", { type: "checkbox" });
  #note = element("input", { maxLength: 1_000 });
  element = element("div", { className: "form" });

  /** Whether the temperature was touched since an entry last took it. */
  isTemperatureNew = false;

  /**
   * @param {Wall} wall
   * @param {{save: () => void, photo: (file: File) => void, noAccess: (reason: string) => void}} actions
   */
  constructor(wall, actions) {
    this.#temperature.oninput = this.#corrected.oninput = () => (this.isTemperatureNew = true);
    const positions = element("div", { className: "form" });
    const addPosition = (name = `${this.#positions.length + 1}`) => {
      const input = element("input", { inputMode: "decimal" });
      input.onkeydown = (event) => this.#onEnter(event, input);
      this.#positions.push([name, input]);
      positions.append(element("label", {}, `Position ${name}, ${unit}`, input));
      return input;
    };
    wall.positions.forEach((name) => addPosition(name));

    const photo = element("input", { type: "file", accept: "image/*" });
    photo.onchange = () => {
      if (photo.files?.[0]) actions.photo(photo.files[0]);
      photo.value = "";
    };
    const reason = element("select", {}, ...reasons.map((text) => element("option", {}, text)));
    this.element.append(
      positions,
      button("Add a position", () => addPosition().focus()),
      element("label", {}, "Metal temperature, °C", this.#temperature),
      element("label", { className: "check" }, this.#corrected, "The gauge has corrected for it"),
      element("label", {}, "Note", this.#note),
      button("Save these", actions.save),
      element("label", {}, "Photo", photo),
      element("label", {}, "Reason for no access", reason),
      button("No access", () => actions.noAccess(reason.value)),
    );
  }

  get note() {
    return this.#note.value.trim() || undefined;
  }

  /** The note, which is then no longer in its field. */
  takeNote() {
    const { note } = this;
    this.#note.value = "";
    return note;
  }

  get hasPositions() {
    return this.#positions.some(([, input]) => input.value.trim());
  }

  /** Undefined if no position has a value. */
  value() {
    const typed = this.#positions.filter(([, input]) => input.value.trim());
    return typed.length === 0 ? undefined : ofPositions(typed.map(([name, input]) => [name, parseLength(input.value)]));
  }

  /** @returns {Pick<Content, "temperatureC" | "temperatureCorrected">} */
  temperature() {
    const text = this.#temperature.value.trim();
    return text ? { temperatureC: parseNumber(text), temperatureCorrected: this.#corrected.checked } : {};
  }

  /** @param {Content} content Of a reading that is to be corrected. */
  showTemperature({ temperatureC, temperatureCorrected }) {
    this.#temperature.value = `${temperatureC ?? ""}`;
    this.#corrected.checked = temperatureCorrected ?? false;
  }

  /** The temperature stays, for a second reading of the same wall. */
  clear() {
    this.isTemperatureNew = false;
    this.#note.value = "";
    this.#positions.forEach(([, input]) => (input.value = ""));
  }

  /**
   * A gauge ends each value with Enter. After the last position, that submits the wall's form.
   * @param {KeyboardEvent} event
   * @param {HTMLInputElement} input
   */
  #onEnter(event, input) {
    const next = this.#positions[this.#positions.findIndex(([, each]) => each === input) + 1];
    if (event.key === "Enter" && next) {
      event.preventDefault();
      next[1].focus();
    }
  }
}
