// Reads what is typed for a wall, and judges it.
/** @import { Content, Wall } from "./types.js" */
/** @typedef {Pick<Content, "positions" | "temperatureC" | "temperatureCorrected"> & {thicknessMm: number}} Value */
import { unit } from "./unit.js";

const mmPerInch = 25.4;

/** What was typed cannot be used. The message says how to mend it. */
export class Mistake extends Error {}

/**
 * In the chosen unit, without its name.
 * @param {number} mm
 */
export const shown = (mm) => (unit === "in" ? (mm / mmPerInch).toFixed(3) : mm.toFixed(2));

/** On this device's clock. */
export function today() {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/**
 * Takes a decimal point or a decimal comma.
 * @param {string} text
 */
export function parseNumber(text) {
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) throw new Mistake(`“${text}” is not a number. Type it as 12.7 or 12,7.`);
  return Number(text.replace(",", "."));
}

/**
 * @param {string} text A number, which may end in its unit.
 * @param {string} assumedUnit
 */
export function parseLength(text, assumedUnit = unit) {
  const [number, named] = splitUnit(text);
  const mm = parseNumber(number) * ((named ?? assumedUnit) === "in" ? mmPerInch : 1);
  if (mm < 0 || mm > 1000) throw new Mistake(`No wall is ${text} thick. Check the value and its unit.`);
  return Number(mm.toFixed(6));
}

/**
 * @param {string} text
 * @returns {[string, string | undefined]}
 */
function splitUnit(text) {
  const ending = /\s*(mm|in|inch|inches|["”″])$/i.exec(text.trim());
  if (!ending) return [text.trim(), undefined];
  return [text.trim().slice(0, ending.index), ending[1].toLowerCase() === "mm" ? "mm" : "in"];
}

/**
 * One value, or one for each position with spaces or semicolons between them. The thinnest is the reading.
 * @param {string} text
 * @param {string[]} known The wall's positions, in the order in which the round shows them.
 * @returns {Value}
 */
export function parseValue(text, known) {
  const [numbers, named] = splitUnit(text);
  const walls = numbers.split(/,?[\s;]+(?![\s;]|mm|in)/i).filter(Boolean).map((part) => parseLength(part, named));
  if (walls.length <= 1) return { thicknessMm: walls[0] ?? parseLength(text) };

  if (known.length > 0 && known.length !== walls.length) {
    throw new Mistake(`This wall has ${known.length} positions. Type a value for each, or give some of them under More.`);
  }
  return ofPositions(walls.map((mm, index) => [known[index] ?? `${index + 1}`, mm]));
}

/**
 * @param {[string, number][]} positions
 * @returns {Value}
 */
export function ofPositions(positions) {
  const thicknessMm = Math.min(...positions.map(([, mm]) => mm));

  // The platform takes no position of zero. The hole is what matters, and it reaches an engineer as a plain reading.
  return thicknessMm > 0 ? { thicknessMm, positions: Object.fromEntries(positions) } : { thicknessMm };
}

/**
 * Why to read the wall again, if there is a reason.
 * @param {Value} value
 * @param {Wall} wall
 */
export function doubtAbout(value, wall) {
  const mm = whenCold(value);
  const read = `${shown(value.thicknessMm)} ${unit}`;
  const { leastMm, mostMm } = wall.expected ?? { leastMm: 1, mostMm: 150 };
  const inOtherUnit = unit === "mm" ? mm * mmPerInch : mm / mmPerInch;
  const hint = inOtherUnit >= leastMm && inOtherUnit <= mostMm ? ` Check the unit: this round is in ${unit}.` : "";
  if (mm < (wall.minimumMm ?? 0)) return `${read} is below the minimum.${hint}`;
  if (mm < leastMm || mm === 0) return `${read} is thinner than expected.${hint}`;
  if (mm > mostMm) return `${read} is thicker than expected.${hint}`;
  return undefined;
}

/**
 * Hot steel reads 1% thick for each 55 °C, as the platform assumes too.
 * @param {Value} value
 */
function whenCold({ thicknessMm, temperatureC = 20, temperatureCorrected }) {
  return temperatureC > 65 && !temperatureCorrected ? thicknessMm / (1 + (temperatureC - 20) / 5_500) : thicknessMm;
}

/**
 * Whether two values are the same digits, with the decimal mark or the unit mistaken.
 * @param {number} one
 * @param {number} other
 */
export function isSlipOf(one, other) {
  const ratio = Math.max(one / other, other / one);
  return [10, 100, 1_000, mmPerInch].some((factor) => Math.abs(ratio / factor - 1) < 1e-4);
}
