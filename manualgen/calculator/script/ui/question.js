// Asks before work is thrown away.

import { _ } from "../words.js";
import { button } from "./controls.js";
import { html } from "./dom.js";

/** @returns {Promise<boolean>} */
export function mayDiscard() {
  const dialog = html("dialog", { "aria-labelledby": "question" });
  // The first button gets the focus, so a hasty Enter loses nothing.
  dialog.append(
    html("p", { id: "question" }, _("This replaces what you have entered. Discard it?")),
    button("cancel", _("Cancel"), () => dialog.close()),
    button("discard", _("Discard"), () => dialog.close("discard")),
  );
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => {
      dialog.remove();
      resolve(dialog.returnValue === "discard");
    });
  });
}
