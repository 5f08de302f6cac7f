// The ways to lay one's own data over a plot: a button, a paste and a drop. The dialog is fetched
// when it is first wanted.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { messageOf } from "../../state/notices.ts";
import { all, button, one } from "../kit/dom.ts";

const TABLE_FILE = /\.(csv|tsv|xlsx?|ods)$/i;

function seemsATable(text: string): boolean {
  return (
    text.split("\n").filter((line) => /^\W{0,9}\d[^a-df-z]*[\s,;|]\W{0,3}\d/i.test(line)).length > 1
  );
}

function open(lab: Lab, given?: string | File, figure?: string): void {
  for (const dialog of all<HTMLDialogElement>("dialog[open]:not(#own-data)")) dialog.close();
  loadPart(() => import("./dialog.ts"))
    .then(({ openOwnData }) => openOwnData(lab, given, figure))
    .catch((error) => lab.notices.set("action", { text: messageOf(error) }));
}

export function connectOwnData(lab: Lab): void {
  const label = "Your own data";
  one("#views .row").append(button(label, () => open(lab), { "aria-haspopup": "dialog" }));
  one("#data-tools").append(button(label, () => open(lab, undefined, one("#data").dataset.figure)));

  // The formula editor has uses of its own for a list of points.
  const isFree = (): boolean => !document.querySelector("dialog[open], :root.editing");
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    const isInField = target instanceof Element && target.matches("input[type=text], textarea");
    const text = clipboardData?.getData("text/plain") ?? "";
    // Any other listener goes first: an aerofoil's file is two columns too.
    if (!isInField && isFree() && seemsATable(text))
      setTimeout(() => event.defaultPrevented || open(lab, text));
  });
  function onDrop(event: DragEvent): void {
    const file = event.dataTransfer?.files[0];
    const isWanted =
      document.querySelector("#own-data[open]") || (isFree() && TABLE_FILE.test(file?.name ?? ""));
    if (!file || !isWanted) return;
    event.preventDefault();
    event.stopPropagation();
    open(lab, file, (event.target as Element).closest?.(".figure")?.id);
  }
  addEventListener("drop", onDrop, { capture: true });
}
