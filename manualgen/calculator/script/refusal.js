// Why a condition gets no verdict. Mirrors manualgen/errors.py.

/**
 * @typedef {(string | number)[]} Path The keys that lead into the condition; none for the whole.
 * @typedef {Record<string, string | number>} Values Numbers are rounded as they are to be shown.
 * @typedef {{path: Path, message: string, values: Values}} Fault `values` fill the English message.
 */

export class Refusal extends Error {
  /** @param {Fault[]} faults */
  constructor(faults) {
    super(faults.map(inEnglish).join("\n"));
    this.name = "Refusal";
    this.faults = faults;
  }
}

/**
 * A refusal for one fault, to be thrown.
 * @param {Path} path
 * @param {string} message
 * @param {Values} [values]
 */
export function refusal(path, message, values = {}) {
  return new Refusal([{ path, message, values }]);
}

/** Collects faults, so that all of them are shown at once. */
export class Faults {
  /** @type {Fault[]} */
  found = [];

  /**
   * @param {Path} path
   * @param {string} message
   * @param {Values} [values]
   */
  add(path, message, values = {}) {
    this.found.push({ path, message, values });
  }

  /**
   * Do some work, and keep its faults if it is refused.
   * @param {() => void} work
   */
  gathering(work) {
    try {
      work();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.found.push(...error.faults);
    }
  }

  raiseAny() {
    if (this.found.length) throw new Refusal(this.found);
  }
}

/** @param {Fault} fault */
function inEnglish({ path, message, values }) {
  const text = message.replace(/%\((\w+)\)s|%%/g, (_match, key) => (key ? `${values[key]}` : "%"));
  return path.length ? `${path.join(".")}: ${text}` : text;
}
