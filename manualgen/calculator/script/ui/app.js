// Holds the work, and keeps the form, the verdicts and the results in step with it.

/** @import { Page } from "../page.js" */
/** @import { Fault } from "../refusal.js" */
/** @import { Group } from "./controls.js" */
/** @import { Work } from "./draft.js" */
/** @import { Outcome } from "./outcome.js" */
import { _, faultText, language, setLanguage } from "../words.js";
import { fill, html, setAttributes } from "./dom.js";
import { areSame, copyOf, draftsOf, emptyWork, isUnsaved, newWork } from "./draft.js";
import { readConditions, saveCondition } from "./files.js";
import { COLUMNS, conditionForm, stageTitle } from "./form.js";
import { masthead, PAPERS, toolbar } from "./header.js";
import { breakdown, outcomeOf } from "./outcome.js";
import { mayDiscard } from "./question.js";
import { showResults } from "./results.js";
import { discardSheet, installSheet, setPaper } from "./sheet.js";
import { keep, recall } from "./storage.js";
import { voyages, voyageWork } from "./typical.js";
import { Verdict } from "./verdict.js";

/** @param {Page} page whose test conditions have been found to agree */
export function start(page) {
  const app = new App(page);
  document.body.append(app.element);
  installSheet(page, () => app.outcomes);
  setPaper(app.paper);
  // Whatever goes wrong, no earlier verdict may stay.
  window.addEventListener("error", (event) => app.fail(event.message));
  window.addEventListener("unhandledrejection", (event) => app.fail(event.reason));
  window.addEventListener("beforeunload", (event) => {
    if (!app.isKept && isUnsaved(app.work)) event.preventDefault();
  });
  app.build();
}

/**
 * While a figure is half typed, what loses its figures keeps its height, so that nothing moves up.
 * @param {HTMLElement[]} elements
 * @param {boolean} isHeld
 */
function holdHeights(elements, isHeld) {
  const heights = elements.map((each) =>
    isHeld ? `${each.getBoundingClientRect().height}px` : "",
  );
  for (const [index, element] of elements.entries()) element.style.minHeight = heights[index];
}

class App {
  /** @type {Outcome[]} */
  outcomes = [];
  /** @type {Group[]} */
  groups = [];
  isKept = false;
  header = html("header", { class: "masthead" });
  toolbar = html("div", { class: "toolbar" });
  message = html("div", { id: "message", role: "alert" });
  verdicts = COLUMNS.map((column) => new Verdict(column));
  form = html("div", { class: "form" });
  results = html("div");
  // It scrolls by itself on a wide screen, so the keyboard has to reach it.
  pane = html("div", { class: "pane", role: "region", tabindex: 0 }, this.results);

  /** @param {Page} page */
  constructor(page) {
    const kept = recall(page);
    setLanguage(kept?.language ?? language().code);
    this.page = page;
    this.paper = kept && PAPERS.includes(kept.paper) ? kept.paper : page.about.paper;
    this.work = kept?.work ?? emptyWork(page.ship.spaces);
    const verdicts = this.verdicts.map(({ element }) => element);
    const main = html(
      "main",
      {},
      html("div", { class: "verdicts" }, verdicts),
      html("div", { class: "desk" }, this.form, this.pane),
    );
    this.element = html("div", { id: "app" }, this.header, this.toolbar, this.message, main);
    this.form.addEventListener("input", () => {
      // It is no longer the manual's condition.
      this.showStart("");
      this.update();
    });
  }

  /**
   * Build the page anew.
   * @param {string} [focus] the name of the field that is to have the focus
   */
  build(focus = document.activeElement?.getAttribute("name") ?? "") {
    const { page, work } = this;
    const commands = {
      speak: this.speak.bind(this),
      begin: this.begin.bind(this),
      open: this.open.bind(this),
      save: this.save.bind(this),
      choosePaper: this.choosePaper.bind(this),
    };
    const { parts, groups } = conditionForm(page.ship, work, this.build.bind(this));
    this.groups = groups;
    fill(this.header, masthead(page, commands));
    fill(this.toolbar, toolbar(page, work.stages.map(stageTitle), this.paper, commands));
    fill(this.form, parts);
    setAttributes(this.pane, { "aria-label": _("Result") });
    this.update();
    if (focus) document.getElementsByName(focus)[0]?.focus();
  }

  update() {
    const { ship } = this.page;
    this.store();
    this.outcomes = draftsOf(this.work).map((draft, column) =>
      outcomeOf(ship, draft, this.outcomes[column]),
    );
    const isRefused = this.outcomes.some(({ result }) => !result);
    const blocks = /** @type {NodeListOf<HTMLElement>} */ (
      this.element.querySelectorAll(".note, .results, .results section, .plans > div")
    );
    holdHeights([...blocks], isRefused);
    this.showOutcomes();
    showResults(this.results, ship, this.outcomes);
  }

  /** @param {unknown} error */
  fail(error) {
    this.outcomes = COLUMNS.map(() => breakdown(error));
    fill(this.results);
    this.showOutcomes();
  }

  showOutcomes() {
    discardSheet();
    for (const [column, { result, faults }] of this.outcomes.entries()) {
      const causes = new Set(faults.map((fault) => this.placed(column, fault)));
      const title = stageTitle(this.work.stages[column]);
      this.verdicts[column].show(this.page.ship, title, result, [...causes]);
    }
    for (const group of this.groups) group.show(this.outcomes);
  }

  /**
   * A fault's cause, after the name of its field, which may be out of view.
   * @param {number} column
   * @param {Fault} fault
   */
  placed(column, fault) {
    const group = this.groups.find((each) => each.owns(column, fault));
    const place = [group?.about.title, group?.controlAt(fault)?.label()].filter(Boolean);
    return [place.join(", "), faultText(fault)].filter(Boolean).join(_(": "));
  }

  store() {
    const { work, paper } = this;
    this.isKept = keep(this.page, { work, paper, language: language().code });
  }

  /** @param {string[]} lines */
  tell(lines) {
    fill(
      this.message,
      lines.map((line) => html("p", { class: "told" }, line)),
    );
  }

  /** @param {string} choice */
  showStart(choice) {
    const select = this.toolbar.querySelector("select");
    if (select) select.value = choice;
  }

  /**
   * @param {Work} work
   * @param {string[]} remarks
   */
  replaceWork(work, remarks) {
    this.work = work;
    const differs = work.cargoes.length > 1;
    const warning = differs ? [_("The grain is not the same in all of these conditions.")] : [];
    this.tell([...remarks, ...warning]);
    this.build();
  }

  /** @param {string} code */
  speak(code) {
    setLanguage(code);
    this.tell([]);
    this.build();
  }

  /** @param {string} paper */
  choosePaper(paper) {
    this.paper = paper;
    setPaper(paper);
    this.store();
  }

  /** @param {string} choice */
  async begin(choice) {
    if (!choice || (isUnsaved(this.work) && !(await mayDiscard()))) {
      this.showStart("");
      return;
    }
    const { ship, conditions } = this.page;
    const voyage = voyages(conditions).find(([first]) => first.input.id === choice);
    const work = voyage ? voyageWork(ship, voyage) : emptyWork(ship.spaces);
    const copied = _("The manual has one stage of this. The other is a copy: correct its tanks.");
    this.replaceWork(work, voyage?.length === 1 ? [copied] : []);
    this.showStart(choice);
  }

  /**
   * A single file replaces its own stage, and leaves the other as it is.
   * @param {File[]} files
   */
  async open(files) {
    const { drafts, messages } = await readConditions(this.page.ship, files);
    if (!drafts.length) {
      this.tell(messages);
      return;
    }
    const columns = drafts.length === 2 ? [0, 1] : [drafts[0].stage.stage === "arrival" ? 1 : 0];
    if (isUnsaved(this.work, columns) && !(await mayDiscard())) return;
    const empty = emptyWork(this.page.ship.spaces).saved;
    const present = draftsOf(this.work);
    const saved = [...this.work.saved];
    for (const column of COLUMNS.keys()) {
      const opened = drafts[columns.indexOf(column)];
      // A stage in which nothing was ever entered takes the cargo of the other.
      const isBlank = areSame(present[column], empty[column]);
      if (opened || isBlank) {
        present[column] = opened ?? { ...empty[column], cargo: drafts[0].cargo };
        saved[column] = present[column];
      }
    }
    this.replaceWork(newWork(present, saved), messages);
  }

  /**
   * Only what `check` takes is saved.
   * @param {number} column
   */
  save(column) {
    const { condition, faults } = this.outcomes[column];
    if (!condition) {
      this.tell([_("Nothing was saved."), ...faults.map((fault) => this.placed(column, fault))]);
      return;
    }
    saveCondition(condition);
    this.work.saved[column] = copyOf(draftsOf(this.work)[column]);
    this.tell([]);
    this.store();
  }
}
