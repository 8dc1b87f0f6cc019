// Starts the page.

import { check } from "./check.js";
import { readPage } from "./page.js";
import { start } from "./ui/app.js";
import { setUpWords } from "./words.js";

const page = readPage();
setUpWords(page.languages, page.vocabulary, page.ship.rules.precision);
Object.assign(window, {
  manualgen: { check: (/** @type {any} */ condition) => check(page.ship, condition) },
});
start(page);
