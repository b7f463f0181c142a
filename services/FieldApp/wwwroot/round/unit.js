// The unit in which this browser's user types and reads lengths.
// The server needs it in a cookie. A browser may end that early, so the device keeps a copy.
const key = "rbi-unit";

/** @param {string} chosen */
function keep(chosen) {
  try {
    localStorage.setItem(key, chosen);
  } catch {
    // A browser that forbids storage still has the cookie.
  }
}

function kept() {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

/** @param {string} chosen */
const tellServer = (chosen) => (document.cookie = `${key}=${chosen}; path=/; max-age=31536000; samesite=lax`);

const ofCookie = document.cookie.match(/(?:^|; )rbi-unit=(mm|in)/)?.[1];

export const unit = (ofCookie ?? kept()) === "in" ? "in" : "mm";

keep(unit);
if (!ofCookie && unit === "in") tellServer(unit);

/** @param {"mm" | "in"} chosen */
export function chooseUnit(chosen) {
  keep(chosen);
  tellServer(chosen);
  location.reload();
}
