// The shapes that the round's scripts share. Lengths are in mm, and days are YYYY-MM-DD.

/**
 * @typedef {object} Wall
 * @property {string} id
 * @property {string} circuit
 * @property {{site: string?, processUnit: string?, equipment: string?}?} place
 * @property {string?} description
 * @property {string} risk
 * @property {{date: string, thicknessMm: number}?} lastReading
 * @property {number?} minimumMm
 * @property {{leastMm: number, mostMm: number}?} expected
 * @property {string[]} positions
 */

/**
 * @typedef {object} Drawing
 * @property {string} title
 * @property {string} image
 * @property {Record<string, {x: number, y: number}>} markers
 * @property {Blob} [content]
 */

/**
 * @typedef {object} Round
 * @property {string} query Of its address. The device keeps the round under it.
 * @property {string} user Who took it.
 * @property {string} title
 * @property {string} asOf
 * @property {Wall[]} walls
 * @property {Drawing[]} drawings
 * @property {Piece[]} [equipment] A round that an earlier release took has none.
 */

/**
 * @typedef {object} Piece
 * @property {string} id
 * @property {{site: string?, processUnit: string?, equipment: string?}} place
 * @property {string} due
 * @property {boolean} isBare
 */

/**
 * @typedef {object} Inspection
 * @property {string} equipment
 * @property {string} date
 * @property {string[]} threats
 * @property {string} finding
 * @property {string} technique
 * @property {string} inspector
 * @property {string} remarks
 * @property {string} [grade]
 * @property {number} [coveragePercent]
 */

/**
 * What the server gets of an entry.
 * @typedef {object} Content
 * @property {string} component
 * @property {string} date
 * @property {string} inspector
 * @property {number} [thicknessMm]
 * @property {Record<string, number>} [positions]
 * @property {number} [temperatureC]
 * @property {boolean} [temperatureCorrected]
 * @property {string} [note]
 * @property {string} [noAccess]
 * @property {boolean} [struck]
 * @property {Inspection[]} [inspections] Those of a checklist, whose component is empty.
 */

/**
 * @typedef {object} Entry
 * @property {string} id
 * @property {number} revision
 * @property {number} made In milliseconds since 1970, as is heldUntil.
 * @property {number} heldUntil A doubtful value waits a moment for its second reading, so that a slip raises no alarm.
 * @property {Content} content
 * @property {{revision: number, content: Content}[]} [earlier] Revisions that were due, and that may not have arrived.
 * @property {Blob} [photo]
 * @property {"waiting" | "refused" | "sent" | "quarantined" | "discarded" | "excluded" | "withdrawn"} state
 * @property {string?} [cause]
 * @property {Standing} [standing] What the platform last said of it.
 */

/**
 * @typedef {object} Standing
 * @property {"unknown" | "struck" | "sent" | "quarantined" | "discarded" | "excluded" | "withdrawn"} state
 * @property {number} revision
 * @property {Record<string, unknown>?} entry
 * @property {string?} cause
 * @property {{kind: string, reason: string, recorded: {at: string, by: string}}?} decision
 */

/** @typedef {{state: "sent" | "quarantined" | "refused", cause: string?, standing?: Standing?}} Outcome */

/** @typedef {{title: string, address: string}} Link */
/** @typedef {{user: string, work: Link[], parts: Link[]}} Menu */

export {};
