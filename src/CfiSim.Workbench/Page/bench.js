// The user's work and its latest results. Editors change it through here, and views listen to it.

import { Evaluator } from './evaluator.js';
import { History } from './history.js';
import { keep, recall } from './storage.js';

/** @import { Pictures, Result, Start, Work, WorkFault } from './types.js' */

/**
 * "work" when that has changed, "result" and "pictures" when those arrive, and "state" when the state, the faults or
 * the notice have changed.
 * @typedef {'work' | 'result' | 'pictures' | 'state'} Topic
 * @typedef {'simulating' | 'drawing' | 'ready' | 'refused' | 'stopped'} State
 */

/** Of the undo history. Storing all of it at each keystroke would be slow, and could fill the browser's storage. */
const STEPS_STORED = 20;

/**
 * @param {Work} work
 * @param {Work} other
 */
function become(work, other) {
  Object.assign(work, { hasUntriedPlan: false, setAside: {} }, other);
}

export class Bench {
  /** @type {State} */
  state = 'simulating';

  /** The latest work that could be simulated. The result and the pictures are of this. @type {Work | null} */
  lastGood = null;

  /** @type {Result | null} */
  result = null;

  /** @type {Pictures | null} */
  pictures = null;

  /** Of the current work. @type {WorkFault[]} */
  faults = [];

  /** @type {Work | null} */
  pinned = null;

  /** Of the time-space diagram. @type {string | null} */
  movement = null;

  /** What was just done that the user did not ask for in so many words. */
  notice = '';

  /** Whether the browser took the work when it was last asked to keep it. */
  isKept = true;

  /** A tab that has only been looked at must not replace the work that another has left. */
  #isEdited = false;

  #listeners = new EventTarget();
  #evaluator = new Evaluator(this);

  /** @param {Start} start */
  constructor(start) {
    this.key = start.key;

    /** Of the named files, as the work last matched them. */
    this.version = start.version;
    this.history = new History(start.work);

    const kept = recall(start.key);
    const standIn = kept ? 'the work that this browser kept' : 'a built-in site';

    /** Why the named files are not what is shown; empty if they could be read. */
    this.fileProblem = start.problem ? `Your files cannot be read, so this is ${standIn}. ${start.problem}` : '';
    if (kept) {
      this.history = new History(kept.work, kept.past, kept.future);
      this.lastGood = kept.lastGood;
      this.pinned = kept.pinned;
      if (start.problem) {
        this.version = kept.version;
      } else if (kept.version !== start.version) {
        this.history.edit((work) => become(work, start.work), '');
        this.notice = 'Your files have changed, and were read again. Undo brings back the work that was here.';
      } else if (kept.past.length > 0) {
        this.notice = 'Your work was restored from this browser.';
      }
    }
  }

  get work() {
    return this.history.current;
  }

  /** Whether the pinned plan runs on the same site as the result on screen. */
  get isPinnedSiteSame() {
    return this.pinned !== null && JSON.stringify(this.pinned.network) === JSON.stringify(this.lastGood?.network);
  }

  /**
   * @param {Topic} topic
   * @param {() => void} listener
   */
  on(topic, listener) {
    this.#listeners.addEventListener(topic, listener);
  }

  /** @param {Topic[]} topics */
  announce(...topics) {
    for (const topic of topics) {
      this.#listeners.dispatchEvent(new Event(topic));
    }
  }

  /** Shows the work, and simulates it, without changing it. */
  refresh() {
    this.announce('work');
    this.#evaluator.evaluate({ isDragging: false });
  }

  /**
   * @param {(work: Work) => void} change Is given a copy to change.
   * @param {{ step?: string, isDragging?: boolean, notice?: string }} how Changes with the same step are undone as one.
   */
  edit(change, { step = '', isDragging = false, notice = '' } = {}) {
    this.history.edit(change, step);
    this.#changed(notice, isDragging);
  }

  endStep() {
    this.history.endStep();
    this.announce('work');
  }

  /**
   * @param {Work} other
   * @param {string} notice
   */
  replace(other, notice) {
    this.fileProblem = '';
    const isOtherSite = this.pinned && this.pinned.network.name !== other.network.name;
    const pinned = isOtherSite ? ` The plan of "${this.pinned?.network.name}" is still pinned.` : '';
    this.edit((work) => become(work, other), { notice: notice + pinned });
  }

  undo() {
    this.history.undo();
    this.#changed('', false);
  }

  redo() {
    this.history.redo();
    this.#changed('', false);
  }

  /** @param {Work | null} work */
  pin(work) {
    this.pinned = work;
    this.#changed('', false);
  }

  /** @param {string} version Of the named files, which the work has just been saved to. */
  matchFiles(version) {
    this.version = version;
    this.#isEdited = true;
    this.store();
  }

  store() {
    const { version, work, lastGood, pinned } = this;
    const past = this.history.past.slice(-STEPS_STORED);
    const future = this.history.future.slice(-STEPS_STORED);
    this.isKept = keep(this.key, { version, work, past, future, lastGood, pinned }, { isShared: this.#isEdited });
  }

  /**
   * @param {string} notice
   * @param {boolean} isDragging
   */
  #changed(notice, isDragging) {
    this.notice = notice;
    this.#isEdited = true;
    this.#evaluator.evaluate({ isDragging });
    this.announce('work');
    this.store();
  }
}
