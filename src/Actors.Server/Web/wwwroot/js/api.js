// Calls to the service. The token goes in a header and never in a cookie, so no other site's request can carry it.

const TOKEN = 'gtg-token';

/** The service answered, and said no. */
export class Refusal extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/** @type {() => string} */
export const storedToken = () => localStorage.getItem(TOKEN) ?? '';

/** @type {(token: string) => void} */
export const storeToken = token => localStorage.setItem(TOKEN, token);

/** @type {() => void} */
export const signOut = () => {
  localStorage.removeItem(TOKEN);
  location.reload();
};

/** @type {(error: unknown) => boolean} */
export const isBadToken = error => error instanceof Refusal && error.status === 401;

/** @type {(error: unknown) => string} */
export const explain = error =>
  error instanceof Refusal ? error.message : 'The service did not answer. Check that it runs, and the network.';

/**
 * @param {string} method Such as "JobService/PauseJob".
 * @param {object} request In Protobuf's JSON form.
 * @param {{ signal?: AbortSignal, robot?: string, token?: string }} options `robot` names one of a fleet.
 * @returns {Promise<any>} One of the types of web/messages.d.ts.
 */
export async function call(method, request = {}, { signal, robot, token = storedToken() } = {}) {
  const response = await fetch(`api/gtg.${method}`, {
    method: 'POST',
    headers: {
      'Authorization': `Bearer ${token}`,
      'Content-Type': 'application/json',
      ...(robot && { 'Gtg-Robot': robot }),
    },
    body: JSON.stringify(request),
    signal,
  });
  if (response.ok) return response.json();
  const { error } = await response.json().catch(() => ({ error: `The service answered ${response.status}.` }));
  throw new Refusal(response.status, error);
}
