// The head of the page: whose it is, what it is not, and the commands.

/** @import { Page } from "../page.js" */
/** @import { Options } from "./controls.js" */
import { testConditions } from "../self_test.js";
import { _, language, ownText } from "../words.js";
import { button, setOptions } from "./controls.js";
import { html } from "./dom.js";
import { COLUMNS } from "./form.js";
import { titleOf, voyages } from "./typical.js";

/**
 * @typedef {object} Commands
 * @property {(code: string) => void} speak
 * @property {(choice: string) => void} begin with `EMPTY`, or the id of a condition of the manual
 * @property {(files: File[]) => void} open
 * @property {(column: number) => void} save
 * @property {(paper: string) => void} choosePaper
 */

export const PAPERS = ["A4", "Letter"];
// No condition has this id, since ids have no space at their ends.
const EMPTY = " empty";

/**
 * @param {Page} page
 * @param {Commands} commands
 */
export function masthead(page, commands) {
  const { about, languages } = page;
  const facts = [
    about.imo_number && `${_("IMO number")} ${about.imo_number}`,
    about.document,
    _("Revision %(revision)s", { revision: about.revision }),
    language().date,
  ];
  const fingerprint = html("span", { class: "fingerprint" }, `${_("Fingerprint")} ${about.digest}`);
  /** @type {Options} */
  const names = languages.map(({ code, name }) => [code, name]);
  const tested = _("Test conditions: all %(count)s agree with the manual.", {
    count: testConditions(page).length,
  });
  return [
    html(
      "div",
      {},
      html("p", { class: "kind" }, _("Grain stability calculation")),
      html("h1", {}, ownText(about.name)),
      html("p", { class: "identity" }, facts.filter(Boolean).join(" · "), " · ", fingerprint),
    ),
    chooser("language", _("Language"), names, language().code, commands.speak),
    html(
      "p",
      { class: "standing" },
      html("strong", {}, _("This is an aid, and not an approved loading instrument.")),
      " ",
      html("span", { id: "self-test" }, tested),
    ),
  ];
}

/**
 * @param {Page} page
 * @param {string[]} titles of the two stages
 * @param {string} paper
 * @param {Commands} commands
 */
export function toolbar(page, titles, paper, commands) {
  /** @type {Options} */
  const starts = [
    ["", "–"],
    [EMPTY, _("Empty")],
  ];
  for (const [first] of voyages(page.conditions)) starts.push([first.input.id, titleOf(first)]);
  /** @type {Options} */
  const papers = PAPERS.map((name) => [name, name]);

  const accept = ".json,application/json";
  const files = html("input", { type: "file", id: "files", accept, multiple: true, hidden: true });
  files.addEventListener("change", () => {
    commands.open([...(files.files ?? [])]);
    // Otherwise the same file could not be opened again.
    files.value = "";
  });
  /** @type {(id: string, text: string, act: () => void) => HTMLElement} */
  const command = (id, text, act) => Object.assign(button(id, text, act), { id });
  const savers = COLUMNS.map((name, column) =>
    command(`save-${name}`, _("Save") + _(": ") + titles[column], () => commands.save(column)),
  );
  return [
    chooser("condition", _("Condition"), starts, "", commands.begin),
    html(
      "div",
      { class: "commands" },
      command("open", _("Open…"), () => files.click()),
      files,
      savers,
    ),
    html(
      "div",
      { class: "commands" },
      chooser("paper", _("Paper"), papers, paper, commands.choosePaper),
      command("print", _("Print"), () => window.print()),
    ),
  ];
}

/**
 * @param {string} id
 * @param {string} label
 * @param {Options} options
 * @param {string} chosen
 * @param {(value: string) => void} act
 */
function chooser(id, label, options, chosen, act) {
  const select = html("select", { id, name: id });
  setOptions(select, options);
  select.value = chosen;
  select.addEventListener("change", () => act(select.value));
  return html("div", { class: "field", "data-key": id }, html("label", { for: id }, label), select);
}
