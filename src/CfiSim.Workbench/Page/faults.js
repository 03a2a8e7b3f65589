// Which field a fault belongs to, and how it reads on the page.

import { capitalized } from './compass.js';

/** @import { WorkFault } from './types.js' */

/** @type {(part: string, path: string) => string} */
export const fieldId = (part, path) => `${part}:${path}`;

/**
 * A fault's message was written for someone who edits a file. This puts words for its keys, and drops its line numbers.
 * @param {WorkFault} fault
 */
export function inWords({ part, message }) {
  /** @type {(path: string) => string} */
  const wordsFor = (path) => {
    const field = document.getElementById(fieldId(part, path)) ?? document.getElementById(fieldId('network', path));
    const key = path.replace(/\[\d+\]$/, '').split('.').pop() ?? '';
    return `the ${(field?.getAttribute('aria-label') ?? key.replace(/[A-Z]/g, ' $&')).toLowerCase()}`;
  };
  const sentence = message
    .replace(/ \(line \d+\)/g, '')
    .replace(/\b(?:legs|traffic|signals)(?:\.[a-zA-Z]+|\[\d+\])+/g, wordsFor)
    .replace(/\b(?:main|north|east|south|west)\.(?=\w)/g, 'phase ')
    .replaceAll('allRed', 'all-red');
  return capitalized(sentence);
}
