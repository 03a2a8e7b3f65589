// Keeps the user's work in the browser, so that neither a reload nor a stopped server loses it.

/** Of what is stored. Work in another format is left where it is. */
const FORMAT = 1;

/** @type {(key: string) => string} */
const nameOf = (key) => `cfisim-workbench/${FORMAT}/${key}`;

/**
 * Each tab has its own copy, which a reload finds. A new tab finds the copy that was last shared.
 * Returns whether the browser took it. One whose storage is full or switched off does not.
 * @param {string} key
 * @param {object} value
 * @param {{ isShared: boolean }} how
 */
export function keep(key, value, { isShared }) {
  const text = JSON.stringify({ format: FORMAT, ...value });
  try {
    sessionStorage.setItem(nameOf(key), text);
    if (isShared) {
      localStorage.setItem(nameOf(key), text);
    }
    return true;
  } catch {
    return false;
  }
}

/**
 * What was kept, or null.
 * @param {string} key
 */
export function recall(key) {
  try {
    return JSON.parse(sessionStorage.getItem(nameOf(key)) ?? localStorage.getItem(nameOf(key)) ?? 'null');
  } catch {
    return null;
  }
}
