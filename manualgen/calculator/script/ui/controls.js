// The form's fields. Each writes straight into its key of a draft. A group of them shares a line,
// which shows the cause of a fault, or else the figures as they were understood.

/** @import { ConditionResult } from "../check.js" */
/** @import { Fault, Path } from "../refusal.js" */
/** @import { Outcome } from "./outcome.js" */
import { _, faultText, formatted, vocabulary } from "../words.js";
import { fill, html, setAttributes } from "./dom.js";

/** @typedef {[value: string, text: string][]} Options */

/**
 * @typedef {object} Manner
 * @property {() => boolean} [shown]
 * @property {() => string} [key] Its key in the condition, if that is not its key in the draft.
 * @property {Record<string, any>} [within] The part of the draft that has its key.
 * @property {string} [name] What its name ends with, if not its key.
 */

/**
 * @typedef {object} Control
 * @property {HTMLInputElement | HTMLSelectElement} input
 * @property {HTMLElement} field
 * @property {HTMLElement} caption
 * @property {() => string} label
 * @property {() => string} key
 * @property {() => boolean} shown
 * @property {(() => Options) | undefined} options
 */

/** @typedef {string | (() => string)} Label */

let groupCount = 0;

export class Group {
  /** @type {Control[]} */
  controls = [];
  /** @type {(result: ConditionResult) => string} */
  reading = () => "";
  row = html("div", { class: "fields" });
  note = html("p", { class: "note", id: `note-${++groupCount}` });

  /**
   * @param {object} about
   * @param {string} about.title
   * @param {string} [about.place] the title with its stage, for one who cannot see the column
   * @param {string} about.name what the names of its fields start with
   * @param {number[]} about.columns the stages that it belongs to
   * @param {() => Path} about.path of what it stands for in a condition
   * @param {Record<string, any>} about.draft
   */
  constructor(about) {
    this.about = about;
    const legend = html("legend", {}, about.title);
    this.element = html("fieldset", { "aria-label": about.place }, legend, this.row, this.note);
  }

  /**
   * @param {string} key
   * @param {Label} label
   * @param {Manner} [manner]
   */
  text(key, label, manner) {
    const input = html("input", { type: "text", spellcheck: "false" });
    input.value = this.about.draft[key];
    return this.add(key, label, input, manner);
  }

  /**
   * A tablet's decimal keypad may have no minus, so a `signed` number gets the full keyboard.
   * @param {string} key
   * @param {Label} label
   * @param {Manner & {signed?: boolean}} [manner]
   */
  number(key, label, manner = {}) {
    const input = this.text(key, label, manner);
    setAttributes(input, { class: "number", inputmode: !manner.signed && "decimal" });
    return input;
  }

  /**
   * @param {string} key
   * @param {Label} label
   * @param {() => Options} options
   * @param {Manner} [manner]
   */
  choice(key, label, options, manner) {
    // What the draft holds is always shown, even where the ship does not offer it.
    const withOwn = () => {
      const offered = options();
      const own = this.about.draft[key];
      return offered.some(([value]) => value === own) ? offered : offered.concat([[own, own]]);
    };
    const select = html("select");
    setOptions(select, withOwn());
    select.value = this.about.draft[key];
    return this.add(key, label, select, manner, withOwn);
  }

  /**
   * @param {string} key
   * @param {Label} label
   * @param {Manner} [manner]
   */
  tick(key, label, manner) {
    const input = html("input", { type: "checkbox" });
    input.checked = (manner?.within ?? this.about.draft)[key];
    return this.add(key, label, input, manner);
  }

  /**
   * @template {HTMLInputElement | HTMLSelectElement} Input
   * @param {string} key
   * @param {Label} label
   * @param {Input} input
   * @param {Manner} [manner]
   * @param {() => Options} [options]
   */
  add(key, label, input, manner = {}, options = undefined) {
    const draft = manner.within ?? this.about.draft;
    const id = `${this.note.id}-${this.controls.length}`;
    const name = `${this.about.name}.${manner.name ?? key}`;
    setAttributes(input, { id, name, "aria-describedby": this.note.id });
    const isTick = input.type === "checkbox";
    input.addEventListener("input", () => {
      draft[key] = isTick && "checked" in input ? input.checked : input.value;
    });
    const caption = html("label", { for: id });
    const parts = isTick ? [input, caption] : [caption, input];
    const field = html("div", { class: isTick ? "tick" : "field", "data-key": key }, parts);
    this.row.append(field);
    this.controls.push({
      input,
      field,
      caption,
      options,
      label: typeof label === "string" ? () => label : label,
      key: manner.key ?? (() => key),
      shown: manner.shown ?? (() => true),
    });
    return input;
  }

  /**
   * Whether a fault of this stage is the group's to show.
   * @param {number} column
   * @param {Fault} fault
   */
  owns(column, fault) {
    const path = this.about.path();
    if (!this.about.columns.includes(column)) return false;
    if (!path.length) return this.controlAt(fault) !== undefined;
    return path.every((key, index) => String(key) === String(fault.path[index]));
  }

  /** @param {Fault} fault */
  controlAt(fault) {
    const key = fault.path[this.about.path().length];
    return this.controls.find((control) => control.shown() && control.key() === key);
  }

  /** @param {Outcome[]} outcomes */
  show(outcomes) {
    for (const { input, field, caption, label, shown, options } of this.controls) {
      field.toggleAttribute("hidden", !shown());
      setText(caption, label());
      if (options) setOptions(input, options());
    }
    const faults = outcomes.flatMap(({ faults }, column) =>
      faults.filter((fault) => this.owns(column, fault)),
    );
    const faulty = faults.map((fault) => this.controlAt(fault) ?? this.controls[0]);
    for (const control of this.controls) {
      setAttributes(control.input, { "aria-invalid": faulty.includes(control) && "true" });
    }
    const causes = [...new Set(faults.map(faultText))].join(" ");
    const result = this.about.columns.map((column) => outcomes[column].result).find(Boolean);
    this.note.classList.toggle("cause", faults.length > 0);
    setText(this.note, causes || (result ? this.reading(result) : ""));
  }
}

/**
 * @param {string} name by which it gets the focus back when the form is built anew
 * @param {string} text
 * @param {() => void} act
 * @param {string} [subject] what it acts on, for one who cannot see its place
 */
export function button(name, text, act, subject) {
  const label = subject && text + _(": ") + subject;
  const element = html("button", { type: "button", name, "aria-label": label }, text);
  element.addEventListener("click", act);
  return element;
}

/**
 * A text that has not changed is left alone, so that it is not announced again.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} select
 * @param {Options} options
 */
export function setOptions(select, options) {
  const present = [...select.querySelectorAll("option")].map((option) => option.value);
  if (String(present) === String(options.map(([value]) => value))) return;
  const chosen = select.value;
  fill(
    select,
    options.map(([value, text]) => html("option", { value, selected: value === chosen }, text)),
  );
}

/** @param {string} term */
export function heading(term) {
  return _(vocabulary().terms[term].heading);
}

/** @param {string} term */
export function headingWithUnit(term) {
  return `${heading(term)} (${_(vocabulary().terms[term].unit)})`;
}

/**
 * Figures in a line, as in "Mass 610.0 t · Sounding 4.32 m". Those that do not exist are left out.
 * @param {Record<string, number | null>} figures by their terms
 */
export function figureLine(figures) {
  return Object.entries(figures)
    .filter(([, value]) => value !== null)
    .map(([term, value]) => {
      const { unit, quantity } = vocabulary().terms[term];
      const figure = formatted(value, quantity ?? term);
      return `${heading(term)} ${figure}${unit === "°" ? "" : "\u00a0"}${_(unit)}`;
    })
    .join(" · ");
}
