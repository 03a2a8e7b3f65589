// Undo and redo. A step is one action of the user's: all the keystrokes in one field, or a whole drag.

/** @import { Work } from './types.js' */

const MOST_STEPS = 100;

export class History {
  /** The name of the step that is still going on, or empty. */
  openStep = '';

  /**
   * @param {Work} current
   * @param {Work[]} past The latest last.
   * @param {Work[]} future The next last.
   */
  constructor(current, past = [], future = []) {
    this.current = current;
    this.past = past;
    this.future = future;
  }

  /**
   * A change that goes on with the open step replaces the one before, and so starts from the same work as that did.
   * @param {(work: Work) => void} change Is given a copy.
   * @param {string} step Empty for a change that is a step by itself.
   */
  edit(change, step) {
    if (step === '' || step !== this.openStep) {
      this.past = [...this.past, this.current].slice(-MOST_STEPS);
    }
    const changed = structuredClone(this.past[this.past.length - 1]);
    change(changed);
    this.current = changed;
    this.future = [];
    this.openStep = step;
  }

  /** A step that came back to where it began leaves nothing to undo. */
  endStep() {
    if (this.openStep !== '' && JSON.stringify(this.current) === JSON.stringify(this.past.at(-1))) {
      this.past.pop();
    }
    this.openStep = '';
  }

  undo() {
    this.#move(this.past, this.future);
  }

  redo() {
    this.#move(this.future, this.past);
  }

  /**
   * @param {Work[]} from
   * @param {Work[]} to
   */
  #move(from, to) {
    const work = from.pop();
    this.openStep = '';
    if (work) {
      to.push(this.current);
      this.current = work;
    }
  }
}
