// Describes elements as plain values, and brings the page in line with them. A keystroke changes
// few of the results, and a browser needs two frames to make and lay out all of them anew.
// As in dom.js, a string becomes a text node or an attribute's value, and is never parsed.

/** @import { Attributes } from "./dom.js" */
import { setAttributes } from "./dom.js";

/**
 * @typedef {object} Markup
 * @property {string} namespace
 * @property {string} tag
 * @property {Attributes} attributes
 * @property {(Markup | string)[]} children
 */
/** @typedef {Markup | string | null | undefined | false} Child */
/** @typedef {Child | readonly Child[]} Children */

/** @type {WeakMap<Node, Markup>} what each element was last made to show */
const shown = new WeakMap();

export const html = describer("http://www.w3.org/1999/xhtml");
export const svg = describer("http://www.w3.org/2000/svg");

/**
 * Make the element hold just these children, changing no more than differs.
 * @param {Element} element
 * @param {...Children} children
 */
export function show(element, ...children) {
  showChildren(element, flattened(children));
}

/**
 * @param {string} namespace
 * @returns {(tag: string, attributes?: Attributes, ...children: Children[]) => Markup}
 */
function describer(namespace) {
  return (tag, attributes = {}, ...children) => ({
    namespace,
    tag,
    attributes,
    children: flattened(children),
  });
}

/** @param {readonly Children[]} children */
function flattened(children) {
  return /** @type {(Markup | string)[]} */ (children.flat().filter(Boolean));
}

/**
 * @param {Element} element
 * @param {(Markup | string)[]} children
 */
function showChildren(element, children) {
  let node = element.firstChild;
  for (const child of children) {
    const updated = typeof child === "string" ? withText(node, child) : withMarkup(node, child);
    if (!node) element.append(updated);
    else if (updated !== node) node.replaceWith(updated);
    node = updated.nextSibling;
  }
  while (node) {
    const next = node.nextSibling;
    node.remove();
    node = next;
  }
}

/**
 * The same node if it can take the text, or else a new one.
 * @param {ChildNode | null} node
 * @param {string} text
 */
function withText(node, text) {
  if (!(node instanceof Text)) return new Text(text);
  if (node.data !== text) node.data = text;
  return node;
}

/**
 * The same node if it is of that kind, or else a new one.
 * @param {ChildNode | null} node
 * @param {Markup} markup
 */
function withMarkup(node, markup) {
  const { namespace, tag, attributes, children } = markup;
  const last = node && shown.get(node);
  const fits = node instanceof Element && last?.tag === tag && last.namespace === namespace;
  const element = fits ? node : document.createElementNS(namespace, tag);
  const before = fits ? last.attributes : {};
  for (const name of Object.keys({ ...before, ...attributes })) {
    if (attributes[name] !== before[name]) setAttributes(element, { [name]: attributes[name] });
  }
  shown.set(element, markup);
  showChildren(element, children);
  return element;
}
