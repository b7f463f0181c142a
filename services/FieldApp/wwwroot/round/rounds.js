// Takes a round from the platform onto the device, or finds it there.
/** @import { Round, Wall } from "./types.js" */
import * as device from "./device.js";
import { Refusal, ask, get } from "./server.js";

export const choiceNames = ["assignment", "plan", "site", "processUnit", "equipment", "circuit"];

/**
 * @param {URLSearchParams} choice
 * @returns {Promise<{round: Round, isFresh: boolean}>}
 */
export async function openRound(choice) {
  const kept = await findKept(choice);
  try {
    return { round: await download(choice, kept ? 4 : 60), isFresh: true };
  } catch (error) {
    if (kept) return { round: kept, isFresh: false };
    if (error instanceof Refusal) throw error;
    throw new Error("This round is not on the device, and the platform cannot be reached. Open it once where there is a signal.");
  }
}

/**
 * @param {URLSearchParams} choice
 * @param {number} seconds
 */
async function download(choice, seconds) {
  const [found, menu] = await Promise.all([get(`/api/v1/round?${choice}`, seconds), get("/api/v1/round/menu", seconds)]);

  /** @type {Round} */
  const round = { ...found, query: `${choice}`, user: menu.user };
  const known = (await device.rounds()).flatMap((kept) => kept.drawings);
  for (const drawing of round.drawings) {
    drawing.content = known.find((kept) => kept.image === drawing.image)?.content;
    drawing.content ??= await (await ask(`/api/v1/images/${drawing.image}`, {}, 60)).blob();
  }

  await device.keepRound(round);
  return round;
}

/**
 * A label names a piece of equipment. Offline, its walls may lie in any round that was taken.
 * @param {URLSearchParams} choice
 * @returns {Promise<Round | undefined>}
 */
async function findKept(choice) {
  const rounds = await device.rounds();
  const same = rounds.find((round) => round.query === `${choice}`);
  if (same || choice.has("assignment") || choice.has("plan")) return same;

  const parts = rounds.map((round) => ({
    ...round,
    walls: round.walls.filter((wall) => isIn(choice, wall)),
    equipment: (round.equipment ?? []).filter((piece) => isIn(choice, { ...piece, circuit: "" })),
  }));
  const [largest] = parts.filter((part) => part.walls.length + part.equipment.length > 0).sort((one, other) => other.walls.length - one.walls.length);
  return largest && { ...largest, title: `${choice.get("equipment") ?? choice.get("circuit") ?? "A part"}, from ${largest.title}` };
}

/**
 * @param {URLSearchParams} choice
 * @param {Pick<Wall, "place" | "circuit">} wall
 */
function isIn(choice, wall) {
  /** @type {Record<string, string?>} */
  const names = { ...wall.place, circuit: wall.circuit };
  return [...choice].every(([level, name]) => (names[level] ?? "-") === name);
}
