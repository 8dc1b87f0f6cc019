// Starts the page, unless it fails its own test.

/** @import { Page } from "./page.js" */
/** @import { Disagreement } from "./self_test.js" */
import { check } from "./check.js";
import { isWhole, readPage } from "./page.js";
import { refusal } from "./refusal.js";
import { selfTest } from "./self_test.js";
import { start } from "./ui/app.js";
import { html } from "./ui/dom.js";
import { _, N_, ownText, setLanguage, setUpWords } from "./words.js";

const OUT_OF_ORDER = N_(
  "Do not use this page: it does not reproduce the conditions of the manual." +
    " Try a fresh copy or another browser, or calculate with the manual.",
);

function main() {
  const page = readPage();
  setUpWords(page.languages, page.vocabulary, page.ship.rules.precision);
  const disagreements = selfTest(page);
  const isSound = isWhole() && !disagreements.length;

  /** @param {any} condition as a condition file gives it */
  function checkIfSound(condition) {
    if (!isSound) throw refusal([], OUT_OF_ORDER);
    return check(page.ship, condition);
  }
  Object.assign(window, { manualgen: { check: checkIfSound } });

  if (isSound) start(page);
  else showDisagreements(page, disagreements);
  document.getElementById("not-started")?.remove();
}

/**
 * In every language, since there is nothing left to choose one with.
 * @param {Page} page
 * @param {Disagreement[]} disagreements
 */
function showDisagreements({ about, languages }, disagreements) {
  const sections = languages.map(({ code, tag }) => {
    setLanguage(code);
    const items = disagreements.map(({ condition, detail }) =>
      html("li", {}, condition.titles[code], " — ", html("code", { lang: "en" }, detail)),
    );
    return html(
      "section",
      { lang: tag },
      html("h1", {}, `${ownText(about.name)} · ${about.digest}`),
      html("h2", {}, `✗ ${_(OUT_OF_ORDER)}`),
      html("ul", {}, items),
    );
  });
  document.body.append(html("main", { id: "out-of-order", role: "alert" }, sections));
}

main();
