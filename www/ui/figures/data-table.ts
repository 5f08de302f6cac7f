// A picture's data as a table, a page at a time.

import type { Lab } from "../../lab.ts";
import type { Scene } from "../../runs/scene.ts";
import { short } from "../../views/format.ts";
import type { Picture, Table } from "../../views/picture.ts";
import { byId, element, one } from "../kit/dom.ts";
import { connectTableCopying } from "./copy-table.ts";

const PAGE_ROWS = 250;

/** Gives the function that opens the table. */
export function connectDataTable(
  lab: Lab,
): (picture: Picture, scene: Scene, figure: string) => void {
  const offerToCopy = connectTableCopying(lab);
  const dialog = byId<HTMLDialogElement>("data");
  const [back, next] = ["data-back", "data-next"].map(byId<HTMLButtonElement>);

  function showPage(table: Table, first: number): void {
    const { headings, rows } = table;
    const end = Math.min(first + PAGE_ROWS, rows.length);
    const cell = (value: string | number): HTMLElement =>
      element("td", {}, typeof value === "string" ? value : short(value, 6));
    one("table", dialog).replaceChildren(
      element(
        "thead",
        {},
        element("tr", {}, ...headings.map((text) => element("th", { scope: "col" }, text))),
      ),
      element(
        "tbody",
        {},
        ...rows.slice(first, end).map((row) => element("tr", {}, ...row.map(cell))),
      ),
    );
    byId("data-place").textContent =
      rows.length > 0 ? `Rows ${first + 1} to ${end} of ${rows.length}` : "No rows yet";
    back.hidden = next.hidden = rows.length <= PAGE_ROWS;
    [back.disabled, next.disabled] = [first === 0, end === rows.length];
    back.onclick = (): void => showPage(table, first - PAGE_ROWS);
    next.onclick = (): void => showPage(table, end);
  }

  return (picture, scene, figure) => {
    const table = picture.table(scene);
    dialog.dataset.figure = figure;
    offerToCopy(picture.title, table);
    byId("data-title").textContent = picture.title;
    byId("data-summary").textContent = picture.describe(scene);
    showPage(table, 0);
    dialog.showModal();
  };
}
