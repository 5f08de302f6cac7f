// Takes a table off the page, in numbers that a program can read.

import type { Lab } from "../../lab.ts";
import { tableText } from "../../tables/write.ts";
import type { Table } from "../../views/picture.ts";
import { saveFromDialog } from "../actions/save-from-dialog.ts";
import { button, byId, element, one } from "../kit/dom.ts";

/** Text that is selected in any table is copied with its cells apart, and with plain minus signs. */
function copySelectionsPlainly(): void {
  addEventListener("copy", (event) => {
    const selection = getSelection();
    const table = selection?.anchorNode?.parentElement?.closest("table");
    if (!table || event.defaultPrevented || table.querySelector("math") || !String(selection))
      return;
    event.clipboardData?.setData("text/plain", String(selection).replaceAll("−", "-"));
    event.preventDefault();
  });
}

/** Gives the function that tells the data dialog's buttons which table is on show. */
export function connectTableCopying(lab: Lab): (title: string, table: Table) => void {
  copySelectionsPlainly();
  const status = element("p", { class: "hint", "aria-live": "polite" });
  const box = element("textarea", {
    readonly: "",
    rows: "3",
    "aria-label": "Table to copy",
    hidden: "",
  });
  const [commas, shared] = [
    element("input", { type: "checkbox" }),
    byId<HTMLInputElement>("decimal-comma"),
  ];
  commas.onchange = (): void => {
    shared.checked = commas.checked;
  };
  let [name, rows]: [string, Table["rows"]] = ["", []];

  async function copy(): Promise<void> {
    const text = tableText(rows, "\t", commas.checked);
    try {
      await navigator.clipboard.writeText(text);
      status.textContent = `Copied ${rows.length - 1} rows.`;
    } catch {
      [box.hidden, box.value] = [false, text];
      box.select();
      status.textContent = "The browser would not copy it: copy the selected text.";
    }
  }
  function saveCsv(): void {
    // The mark tells Excel that the headings are UTF-8.
    const file = new Blob(["\ufeff", tableText(rows, ",", commas.checked)], { type: "text/csv" });
    void saveFromDialog(lab, name, file, { box, status });
  }
  const tools = element(
    "div",
    { id: "data-tools", class: "row" },
    button("Copy the table", copy),
    button("Save as CSV", saveCsv),
    element("label", {}, commas, "Decimal commas"),
  );
  one("#data").append(tools, box, status);

  return (title, table) => {
    [name, rows] = [
      `${title.toLowerCase().replace(/\W+/g, "-")}.csv`,
      [table.headings, ...table.rows],
    ];
    [commas.checked, box.hidden, status.textContent] = [shared.checked, true, ""];
  };
}
