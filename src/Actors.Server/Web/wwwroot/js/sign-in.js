// Gets a token that the service accepts: from the address, from an earlier visit, or from the operator.

import { call, explain, isBadToken, storedToken, storeToken } from './api.js';
import { byId, field, say } from './dom.js';

const REFUSED = 'The service refused that token.';
const PATIENCE_MS = 30_000;

/** Takes the token out of the address, so that it is not bookmarked or passed on. @returns {string | null} */
function tokenInAddress() {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (token !== null) history.replaceState(null, '', location.pathname);
  return token;
}

/** @type {(token: string) => Promise<Scene | null>} */
const attempt = async token => {
  const problem = byId('sign-in-problem');
  try {
    // A header cannot hold other characters, and no token has them.
    if (!/^[!-~]+$/.test(token)) {
      say(problem, REFUSED);
      return null;
    }
    const scene = await call('ConsoleService/GetScene', {}, { token, signal: AbortSignal.timeout(PATIENCE_MS) });
    storeToken(token);
    return scene;
  } catch (error) {
    say(problem, isBadToken(error) ? REFUSED : explain(error));
    if (!isBadToken(error)) field('token').value = token;
    return null;
  }
};

/** @type {() => Promise<string>} */
const typedToken = () => new Promise(resolve => {
  byId('sign-in').hidden = false;
  field('token').select();
  byId('sign-in').onsubmit = event => {
    event.preventDefault();
    resolve(field('token').value.trim());
  };
});

/** @returns {Promise<Scene>} */
export async function signIn() {
  // An address that differs only in its fragment does not load the page again by itself.
  addEventListener('hashchange', () => location.hash.includes('token=') && location.reload());

  // A link with a wrong token, which any site can make, must not sign the operator out.
  const known = [tokenInAddress(), storedToken()];
  let scene = null;
  for (const token of known) {
    if (token) scene ??= await attempt(token);
  }
  while (!scene) scene = await attempt(await typedToken());
  field('token').value = '';
  byId('sign-in').hidden = true;
  return scene;
}
