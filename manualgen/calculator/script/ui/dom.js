// Builds elements. A string becomes a text node or an attribute's value, and is never parsed.

/**
 * An attribute that is null, undefined or false is left out, and true stands for an empty one.
 * @typedef {Record<string, string | number | boolean | null | undefined>} Attributes
 */
/** @typedef {Node | string | null | undefined | false} Child */
/** @typedef {Child | readonly Child[]} Children */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} [attributes]
 * @param {...Children} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function html(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  // Otherwise Back and Forward put an old choice into a field, and the script is not told.
  if (tag === "input" || tag === "select") element.setAttribute("autocomplete", "off");
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/**
 * @param {Element} element
 * @param {Attributes} attributes
 */
export function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null || value === undefined || value === false) {
      element.removeAttribute(name);
    } else {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
}

/**
 * Replace all that the element holds.
 * @param {Element} element
 * @param {...Children} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat().flatMap((child) => (child ? [child] : [])));
}
