// Asks the workbench's server. A reply is one or more lines of JSON.

/** @import { WorkFault } from './types.js' */

/** The server has read the request, and will not do it. */
export class Refusal extends Error {
  /** @param {WorkFault[]} faults */
  constructor(faults) {
    super(faults.map((fault) => fault.message).join(' '));
    this.faults = faults;
  }

  /** @param {string} message About no one field. */
  static of(message) {
    return new Refusal([{ part: '', path: '', message }]);
  }
}

export class ServerGone extends Error {
  constructor() {
    super('The workbench has stopped. Your work is kept in this browser: run the same cfisim serve command again, '
      + 'and open the address that it prints.');
  }
}

const FORBIDDEN = 403;

/**
 * Gives each line of the reply as it comes. Once cancelled, it throws the signal's reason and gives no more.
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} [signal] Cancels the server's work too.
 */
export async function* askForLines(route, request, signal) {
  /** @type {<T>(step: Promise<T>) => Promise<T>} */
  const overNetwork = (step) => step.catch(() => {
    signal?.throwIfAborted();
    throw new ServerGone();
  });

  const headers = { 'Content-Type': 'application/json' };
  const response = await overNetwork(fetch(route, { method: 'POST', headers, body: JSON.stringify(request), signal }));
  if (response.status === FORBIDDEN) {
    // A server that has been started again has another token.
    throw new ServerGone();
  }
  if (!response.ok || !response.body) {
    throw Refusal.of(await overNetwork(response.text()));
  }

  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = '';
  for (let chunk = await overNetwork(reader.read()); !chunk.done; chunk = await overNetwork(reader.read())) {
    const lines = chunk.value.split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop() ?? '';
    for (const line of lines) {
      signal?.throwIfAborted();
      const reply = JSON.parse(line);
      if (reply.faults) {
        throw new Refusal(reply.faults);
      }
      yield reply;
    }
  }
}

/**
 * For a reply of one line.
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} [signal]
 */
export async function ask(route, request, signal) {
  let last = null;
  for await (const line of askForLines(route, request, signal)) {
    last = line;
  }
  return last;
}

/**
 * What to tell the user of a request that failed; empty if it was cancelled. Any other error is a bug, and is thrown.
 * @param {unknown} error
 */
export function messageOf(error) {
  if (error instanceof Refusal || error instanceof ServerGone) {
    return error.message;
  }
  if (error instanceof DOMException && error.name === 'AbortError') {
    return '';
  }
  throw error;
}
