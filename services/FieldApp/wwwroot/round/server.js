// Requests to the platform.

/** The platform answered, and said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Whether the same request would be refused again, whoever sent it and whenever. A proxy's limit of size can be raised. */
  get isFinal() {
    return [400, 422].includes(this.status);
  }

  get isTooLarge() {
    return this.status === 413;
  }
}

/**
 * @param {string} path
 * @param {RequestInit} request
 * @param {number} seconds A weak signal neither answers nor fails, so every request has a limit.
 */
export async function ask(path, request, seconds) {
  const response = await fetch(path, { ...request, cache: "no-store", signal: AbortSignal.timeout(1000 * seconds) });
  if (response.ok) return response;

  const problem = await response.json().catch(() => ({}));
  throw new Refusal(response.status, problem.detail ?? `The platform answered ${response.status}.`);
}

/**
 * @param {string} path
 * @param {number} seconds
 */
export const get = async (path, seconds) => (await ask(path, {}, seconds)).json();

/**
 * @param {string} path
 * @param {object} body
 */
export async function post(path, body) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  return (await ask(path, request, 30)).json();
}
