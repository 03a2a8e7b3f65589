// Inputs that each show and edit one value of the work, with its faults beside it.

import { make, refill, tell } from './elements.js';
import { fieldId, inWords } from './faults.js';

/** @import { Bench } from './bench.js' */
/** @import { Part, Work, WorkFault } from './types.js' */

/** @typedef {string | number | boolean | string[] | undefined} Value Undefined leaves a key out. */

/**
 * @typedef {object} FieldOptions
 * @property {Part} part
 * @property {string} path As a fault gives it. It also says where the value is, unless `get` and `set` do.
 * @property {string} label
 * @property {HTMLElement} [messages] Where its faults are shown, if it shares that place with other fields.
 * @property {(work: Work) => Value} [get]
 * @property {(work: Work, value: Value) => void} [set]
 */

/** @typedef {{ input: HTMLInputElement | HTMLSelectElement, messages: HTMLElement, label: string }} Field */

/** In one place. A cycle that is far too short has a fault for every phase. */
const MOST_MESSAGES = 2;

/** The ID of the field that was edited last. A fault that has no field on the page is shown beside that one. */
let lastEdited = '';

/** A length that was converted from other units has more digits than mean anything. @param {number} value */
const digitsOf = (value) => `${Number.isInteger(value) ? value : Number(value.toPrecision(6))}`;

/** @param {string} id */
export function blame(id) {
  lastEdited = id;
}

/**
 * The object that holds the last key of a path, and that key.
 * @param {Work} work
 * @param {FieldOptions} options
 * @returns {[Record<string, Value>, string]}
 */
function placeOf(work, { part, path }) {
  const keys = path.replaceAll(']', '').split(/[.[]/);
  const last = /** @type {string} */ (keys.pop());

  /** @type {unknown} */
  let holder = { network: work.network, demand: work.demand.volumes, plan: work.plan, simulation: work }[part];
  for (const key of keys) {
    holder = /** @type {Record<string, unknown>} */ (holder)[key];
  }
  return [/** @type {Record<string, Value>} */ (holder), last];
}

/** Fields that are built and brought up to date together. */
export class Form {
  /** @type {Field[]} */
  #fields = [];

  /** @type {(() => void)[]} */
  #refreshers = [];

  #shape = '';

  /** A field that is replaced by its like loses the keyboard for a moment, but has not been left. */
  #isBuilding = false;

  /**
   * @param {Bench} bench
   * @param {HTMLElement} parent
   * @param {() => unknown} shapeOf What decides which fields there are. They are built again when it changes.
   * @param {(form: Form) => Node[]} build
   */
  constructor(bench, parent, shapeOf, build) {
    this.bench = bench;
    this.render = () => {
      const shape = JSON.stringify(shapeOf());
      if (shape !== this.#shape) {
        this.#shape = shape;
        this.#fields = [];
        this.#refreshers = [];
        this.#isBuilding = true;
        refill(parent, build(this));
        this.#isBuilding = false;
      }
      this.#refreshers.forEach((refresh) => refresh());
      this.#showFaults();
    };
    bench.on('work', this.render);
    bench.on('state', () => this.#showFaults());
  }

  /** @param {() => void} refresh Is called whenever the work has changed. */
  whenChanged(refresh) {
    this.#refreshers.push(refresh);
  }

  /**
   * @param {FieldOptions & { blank?: string, step?: number }} options `blank` says what an empty field stands for. A
   * field without it must have a number.
   */
  number(options) {
    const { blank, step = 1 } = options;
    const input = make('input', { type: 'number', step: `${step}`, placeholder: blank ?? '' });
    const isUnusable = () => input.validity.badInput || (input.value === '' && blank === undefined);
    return this.#bind(input, options, {
      show: (value) => {
        input.value = typeof value === 'number' ? digitsOf(value) : '';
      },
      read: () => (input.value === '' ? undefined : input.valueAsNumber),
      problem: () => (isUnusable() ? `${options.label} needs a number.` : ''),
    });
  }

  /** @param {FieldOptions & { blank?: string }} options */
  text(options) {
    const input = make('input', { type: 'text', placeholder: options.blank ?? '', spellcheck: 'false' });
    const isUnusable = () => input.value.trim() === '' && options.blank === undefined;
    return this.#bind(input, options, {
      show: (value) => {
        input.value = `${value ?? ''}`;
      },
      read: () => input.value.trim() || undefined,
      problem: () => (isUnusable() ? `${options.label} cannot be empty.` : ''),
    });
  }

  /** @param {FieldOptions & { choices: Record<string, string> }} options The words for each value. */
  menu(options) {
    const entries = Object.entries(options.choices).map(([value, words]) => make('option', { value }, words));
    const input = make('select', {}, ...entries);
    return this.#bind(input, options, {
      show: (value) => {
        input.value = `${value ?? ''}`;
      },
      read: () => input.value || undefined,
    });
  }

  /** @param {FieldOptions} options */
  checkbox(options) {
    const input = make('input', { type: 'checkbox' });
    return this.#bind(input, options, {
      show: (value) => {
        input.checked = value === true;
      },
      read: () => input.checked,
    });
  }

  /**
   * @param {HTMLInputElement | HTMLSelectElement} input
   * @param {FieldOptions} options
   * @param {{ show: (value: Value) => void, read: () => Value, problem?: () => string }} control
   * @returns {Field}
   */
  #bind(input, options, { show, read, problem }) {
    const { bench } = this;
    const id = fieldId(options.part, options.path);
    const messages = options.messages ?? make('p', { class: 'messages' });
    const field = { input, messages, label: options.label };
    const isTyped = problem !== undefined;
    messages.id ||= `${id}:messages`;
    input.id = id;
    input.autocomplete = 'off';
    input.setAttribute('aria-label', options.label);
    input.setAttribute('aria-describedby', messages.id);

    const refresh = () => {
      // What is being typed is left as it is typed.
      if (bench.history.openStep !== id || !isTyped) {
        const [holder, key] = placeOf(bench.work, options);
        show(options.get ? options.get(bench.work) : holder[key]);
        input.setCustomValidity('');
      }
    };

    /** @type {(work: Work, value: Value) => void} */
    const put = (work, value) => {
      const [holder, key] = placeOf(work, options);
      if (options.set) {
        options.set(work, value);
      } else if (value === undefined) {
        delete holder[key];
      } else {
        holder[key] = value;
      }
      work.hasUntriedPlan ||= options.part === 'plan';
    };

    // All that is done in a field before leaving it is one step, which starts from the work as it was on entering.
    input.addEventListener('input', () => {
      const value = read();
      input.setCustomValidity(problem?.() ?? '');
      if (!input.validity.customError) {
        blame(id);
        bench.edit((work) => put(work, value), { step: id });
      } else if (bench.history.openStep === id) {
        // Deleting "680" passes through 68 and 6, which the user never meant.
        bench.edit(() => {}, { step: id });
      }
      this.#showFaults();
    });
    input.addEventListener('blur', () => {
      if (this.#isBuilding) {
        return;
      }
      if (bench.history.openStep === id) {
        bench.endStep();
      }
      refresh();
      this.#showFaults();
    });

    this.#fields.push(field);
    this.#refreshers.push(refresh);
    return field;
  }

  #showFaults() {
    /** @type {(fault: WorkFault) => string} */
    const homeOf = ({ part, path }) => {
      const own = document.getElementById(fieldId(part, path));
      const isInView = own?.checkVisibility() || !document.getElementById(lastEdited)?.checkVisibility();
      return own && isInView ? own.id : lastEdited;
    };

    /** @type {Map<HTMLElement, string[]>} */
    const byPlace = new Map(this.#fields.map(({ messages }) => [messages, []]));
    for (const { input, messages } of this.#fields) {
      const faults = this.bench.faults.filter((fault) => homeOf(fault) === input.id);
      const sentences = input.validity.customError ? [input.validationMessage] : faults.map(inWords);
      input.setAttribute('aria-invalid', `${sentences.length > 0}`);
      byPlace.get(messages)?.push(...sentences);
    }
    byPlace.forEach((sentences, place) => {
      tell(place, sentences.slice(0, MOST_MESSAGES).join(' '), sentences.length > 0);
    });
  }
}

/**
 * A field on a line of its own, with its label and its unit.
 * @param {Field} field
 * @param {string} unit
 */
export function row({ input, messages, label }, unit = '') {
  const unitAfter = unit ? [make('span', { class: 'unit' }, unit)] : [];
  return make('div', { class: 'row' }, make('label', { for: input.id }, label), input, ...unitAfter, messages);
}
