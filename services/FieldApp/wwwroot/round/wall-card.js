// One wall of the round: what is known of it, its field, and the check on the spot.
/** @import { Content, Entry, Wall } from "./types.js" */
/** @import { Value } from "./values.js" */
import { button, element, messageOf, notice } from "./dom.js";
import { entryRow, isTakenOut, signatureOf } from "./entry-row.js";
import { MoreFields } from "./more.js";
import { add, outbox, release, revise } from "./outbox.js";
import { scaledDown } from "./photos.js";
import { unit } from "./unit.js";
import { Mistake, doubtAbout, isSlipOf, parseValue, shown, today } from "./values.js";

let fields = 0;

export class WallCard {
  #wall;
  #user;
  #moveOn;
  #input = element("input", { id: `wall-${++fields}`, inputMode: "decimal", autocomplete: "off", placeholder: unit });
  #message = element("div");
  #unsaved = element("div");
  #list = element("ul", { className: "plain" });
  #details = element("details", {}, element("summary", {}, "More"));
  #listed = "";
  #isAsking = false;
  #writes = Promise.resolve();

  /** @type {MoreFields | undefined} */
  #more;

  /** @type {Entry | undefined} */
  #correcting;

  /**
   * @param {Wall} wall
   * @param {string} user
   * @param {() => void} moveOn
   */
  constructor(wall, user, moveOn) {
    this.#wall = wall;
    this.#user = user;
    this.#moveOn = moveOn;
    this.#details.onclick = () => this.#buildMore();
    this.element = element(
      "form",
      { className: "card wall" },
      element(
        "div",
        { className: "name" },
        element("label", { htmlFor: this.#input.id }, wall.id),
        element("span", { className: `badge risk-${wall.risk}` }, `${wall.risk} risk`),
      ),
      element("p", {}, wall.description),
      element("p", { className: "muted" }, factsOf(wall)),
      element("div", { className: "value" }, this.#input, this.#nextValueButton(), element("button", {}, "Save")),
      this.#message,
      this.#unsaved,
      this.#list,
      this.#details,
    );
    this.element.onsubmit = (event) => {
      event.preventDefault();
      this.#submit();
    };
    this.element.addEventListener("input", () => this.#unsaved.replaceChildren());
  }

  /** Whether a value or a temperature is typed that has not been saved. */
  get hasUnsaved() {
    return this.#input.value.trim() !== "" || this.#more?.hasPositions === true || this.#more?.isTemperatureNew === true;
  }

  /** The inspector walks on. A note is saved as it is. A value may be half typed, so it is only pointed out. */
  leave() {
    this.#saveNote();
    if (this.hasUnsaved) {
      this.#unsaved.replaceChildren(notice("bad", "The wall or the temperature that you typed is NOT saved. Choose Save."));
    } else if (this.#correcting) {
      // A value that is typed on coming back is a new reading.
      this.#correcting = undefined;
      this.#message.replaceChildren();
    }
  }

  focus() {
    this.#input.focus();
  }

  /**
   * @param {Entry[]} entries Of this wall.
   * @returns Whether it was read or reported today.
   */
  show(entries) {
    const day = today();
    const listed = entries.filter((entry) => entry.content.date === day || entry.state !== "sent" || entry.standing?.decision);
    const signature = `${day} ${signatureOf(listed)}`;
    if (signature !== this.#listed) {
      this.#listed = signature;
      this.#list.replaceChildren(...listed.map((entry) => entryRow(entry, ...this.#controls(entry))));
    }

    const isEntered = listed.some((entry) => entry.content.date === day && (isReading(entry) || (entry.content.noAccess && !isTakenOut(entry))));
    this.element.classList.toggle("entered", isEntered);
    return isEntered;
  }

  /** @param {Entry} entry */
  #isOwnReading(entry) {
    const { component, date, inspector } = entry.content;
    const isReviewed = (entry.standing?.decision?.recorded.by ?? this.#user) !== this.#user;
    return isReading(entry) && !isReviewed && component === this.#wall.id && date === today() && inspector === this.#user;
  }

  /** A phone's decimal keypad has no space, so this button parts the values of several positions. */
  #nextValueButton() {
    const next = button("+", () => {
      if (/[^\s;]\s*$/.test(this.#input.value)) this.#input.value = `${this.#input.value.trim()}; `;
      this.focus();
    });
    next.ariaLabel = next.title = "Next position";
    next.tabIndex = -1;

    // The keypad stays open only while the field keeps the focus.
    next.onmousedown = (event) => event.preventDefault();
    return next;
  }

  /** @param {Entry} entry */
  #controls(entry) {
    if (!this.#isOwnReading(entry)) return [];

    const strike = () => {
      this.#correcting = undefined;
      this.#ask(undefined);
      this.#write(() => revise(entry.id, { struck: true }));
    };
    const correct = () => {
      this.#correcting = entry;
      this.#buildMore().showTemperature(entry.content);
      const prompt = `Type the right value in place of ${shown(entry.content.thicknessMm ?? 0)}, or leave the field empty to keep it. The temperature and a note are under More. `;
      this.#message.replaceChildren(notice("info", prompt, button("Strike it out", strike)));
      this.focus();
    };
    return [button("Correct", correct)];
  }

  // Nothing here waits for the disk, because a gauge may type the next value at once.
  #submit() {
    const typed = this.#input.value.trim();
    const note = this.#more?.note;
    let value;
    try {
      value = this.#valueOf(typed) ?? this.#amended(note);
    } catch (error) {
      this.#message.replaceChildren(notice("bad", messageOf(error)));
      this.#input.select();
      return;
    }

    const correcting = this.#correcting;
    this.#correcting = undefined;
    this.#input.value = "";
    this.#unsaved.replaceChildren();
    this.#more?.clear();
    this.#details.open = false;
    if (value) {
      this.#saveReading(value, note, correcting, typed);
      return;
    }

    if (note) this.#write(() => add(this.#content({ note })), note);
    if (!this.#isAsking) {
      this.#ask(undefined);
      this.#moveOn();
    }
  }

  /** @param {string} typed */
  #valueOf(typed) {
    const ofPositions = this.#more?.value();
    if (typed && ofPositions) throw new Mistake("There are values both here and under More. Empty one of the two.");

    const value = typed ? parseValue(typed, this.#wall.positions) : ofPositions;
    return value && { ...value, ...this.#more?.temperature() };
  }

  /**
   * The value of the reading that is being corrected, if only its temperature or its note changes. A temperature that
   * is typed after its reading corrects that.
   * @param {string | undefined} note
   * @returns {Value | undefined}
   */
  #amended(note) {
    if (this.#more?.isTemperatureNew) this.#correcting ??= outbox.entries.findLast((entry) => this.#isOwnReading(entry));
    if (!this.#correcting) {
      if (this.#more?.temperature().temperatureC !== undefined && this.#more.isTemperatureNew) {
        throw new Mistake("A temperature belongs to a reading. Type the wall too, or choose No access.");
      }
      return undefined;
    }

    const { thicknessMm = 0, positions, temperatureC, temperatureCorrected = false } = this.#correcting.content;
    const typed = this.#buildMore().temperature();
    const isSame = typed.temperatureC === temperatureC && (typed.temperatureCorrected ?? false) === temperatureCorrected;
    return isSame && !note ? undefined : { thicknessMm, positions, ...typed };
  }

  /**
   * @param {Value} value
   * @param {string | undefined} note
   * @param {Entry | undefined} correcting
   * @param {string} typed
   */
  #saveReading(value, note, correcting, typed) {
    const doubt = doubtAbout(value, this.#wall);
    const mustAsk = doubt !== undefined && (!this.#isAsking || correcting !== undefined);
    this.#ask(mustAsk ? doubt : undefined);
    if (mustAsk) {
      this.focus();
    } else {
      this.#moveOn();
    }

    this.#write(async () => {
      const last = outbox.entries.findLast((entry) => this.#isOwnReading(entry));
      const lastMm = last?.content.thicknessMm ?? 0;
      const wasDoubtful = last !== undefined && doubtAbout({ ...last.content, thicknessMm: lastMm }, this.#wall) !== undefined;
      const mistaken = correcting ?? (wasDoubtful && !doubt && isSlipOf(lastMm, value.thicknessMm) ? last : undefined);

      // A hole is no thickness, so it cannot take a reading's place. It reaches an engineer as an entry of its own.
      if (mistaken && value.thicknessMm > 0) {
        // Only under Correct does an empty field mean that there is no temperature.
        const { temperatureC, temperatureCorrected } = mistaken.content;
        const whole = correcting ? value : { temperatureC, temperatureCorrected, ...value };
        await revise(mistaken.id, correctionOf(mistaken.content, whole, note), mustAsk);
        return;
      }

      await add(this.#content({ ...value, note }), { hold: mustAsk });
      if (wasDoubtful && !doubt) {
        const text = `The two readings differ, and both are kept. If ${shown(lastMm)} was a slip, choose Correct and strike it out.`;
        this.#message.replaceChildren(notice("warn", text));
      } else if (!mustAsk && doubt) {
        this.#message.replaceChildren(notice("bad", `${doubt} Both readings are kept. Tell an engineer.`));
        if (last) await release(last.id);
      }
    }, typed);
  }

  /** @param {string | undefined} doubt Undefined ends the question. */
  #ask(doubt) {
    this.#isAsking = doubt !== undefined;
    this.element.classList.toggle("doubtful", this.#isAsking);
    const walkOn = () => {
      this.#ask(undefined);
      this.#moveOn();
      this.#write(async () => {
        for (const entry of outbox.entries.filter((each) => this.#isOwnReading(each))) await release(entry.id);
      });
    };
    const question = notice("bad", `${doubt} Take a second reading before you walk on. `, button("I cannot", walkOn));
    this.#message.replaceChildren(...(doubt ? [question] : []));
  }

  #buildMore() {
    if (this.#more) return this.#more;

    this.#more = new MoreFields(this.#wall, {
      save: () => this.#submit(),
      photo: (file) => this.#savePhoto(file),
      noAccess: (noAccess) => this.#saveNoAccess(noAccess),
    });
    this.#details.append(this.#more.element);
    return this.#more;
  }

  #saveNote() {
    const note = this.#more?.takeNote();
    if (note) this.#write(() => add(this.#content({ note })), note);
  }

  /**
   * The note is an entry of its own, so that it does not wait for the photo on a weak signal.
   * @param {File} file
   */
  #savePhoto(file) {
    this.#saveNote();
    this.#write(async () => add(this.#content({}), { photo: await scaledDown(file) }));
  }

  /** @param {string} noAccess */
  #saveNoAccess(noAccess) {
    const more = this.#buildMore();
    let content;
    try {
      content = this.#content({ noAccess, temperatureC: more.temperature().temperatureC, note: more.takeNote() });
    } catch (error) {
      this.#message.replaceChildren(notice("bad", messageOf(error)));
      return;
    }

    more.isTemperatureNew = false;
    this.#details.open = false;
    this.#moveOn();
    this.#write(() => add(content));
  }

  /**
   * @param {Partial<Content>} found
   * @returns {Content}
   */
  #content(found) {
    return { component: this.#wall.id, date: today(), inspector: this.#user, ...found };
  }

  /**
   * A wall's writes take turns. If one fails, the inspector is brought back to it.
   * @param {() => Promise<void>} write
   */
  #write(write, typed = "") {
    this.#writes = this.#writes.then(write).catch((error) => {
      const remedy = error instanceof Mistake ? "" : " Write it down, and free some space on this device.";
      this.#message.replaceChildren(notice("bad", `NOT saved. ${typed} ${messageOf(error)}${remedy}`));
      this.focus();
    });
  }
}

/** @param {Entry} entry */
const isReading = (entry) => entry.content.thicknessMm !== undefined && !entry.content.struck && !isTakenOut(entry);

/**
 * The new value replaces all of the old one, so that no position or temperature stays behind.
 * @param {Content} old
 * @param {Value} value
 * @param {string | undefined} note
 * @returns {Partial<Content>}
 */
function correctionOf(old, { thicknessMm, positions, temperatureC, temperatureCorrected }, note) {
  const notes = [old.note, note, thicknessMm !== old.thicknessMm && `Corrected from ${old.thicknessMm} mm.`];

  // Each stays a sentence of its own, or the end of one could deny a leak that the next reports.
  const joined = notes.filter((text) => typeof text === "string").reduce((all, next) => `${all}${/^$|[.!?]$/.test(all) ? "" : "."} ${next}`, "");
  return { thicknessMm, positions, temperatureC, temperatureCorrected, note: joined.trim() || undefined };
}

/** @param {Wall} wall */
function factsOf({ lastReading, minimumMm, expected, positions }) {
  const facts = [
    lastReading ? `Last ${shown(lastReading.thicknessMm)} on ${lastReading.date}.` : "Never read.",
    minimumMm ? `Minimum ${shown(minimumMm)}.` : "No minimum is known.",
    expected && `Expect ${shown(expected.leastMm)} to ${shown(expected.mostMm)} ${unit}.`,
    positions.length > 0 && `Positions: ${positions.join(", ")}.`,
  ];
  return facts.filter(Boolean).join(" ");
}
