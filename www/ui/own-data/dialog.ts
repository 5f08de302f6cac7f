// The dialog in which one's own data are added to a plot, changed and removed.

import type { Lab } from "../../lab.ts";
import { messageOf } from "../../state/notices.ts";
import { OWN_DATA_LIMITS, type OwnData, tidyLabel } from "../../state/own-data.ts";
import { likelyColumns, type ReadTable } from "../../tables/read.ts";
import { tableText } from "../../tables/write.ts";
import { besideChannel } from "../../views/beside.ts";
import { release, sizedContext } from "../../views/canvas.ts";
import { chartFor } from "../../views/index.ts";
import { type DrawnGraph, drawnGraphs } from "../../views/own-data.ts";
import { Pen, themeOf } from "../../views/pen.ts";
import { button, element, fillSelect, setText } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import { readFormula, readPoints, tableIn, textOf } from "./entry.ts";
import styles from "./own-data.css?inline";

/** More points than this would run together as marks. */
const MOST_MARKS = 100;

const NO_PLOT =
  "No plot on show takes data. Show the profile, or a chart of one figure against another.";

/** A picture tells of its plots by drawing them, so each is drawn once, out of sight. */
function graphsOnShow(lab: Lab, first?: string): DrawnGraph[] {
  const [scene, canvas] = [lab.scene(true), element("canvas")];
  const pictures = [chartFor(lab.state)];
  if (lab.state.profile !== "none")
    pictures[first === "chart" ? "push" : "unshift"](besideChannel(lab.state));
  const context = sizedContext(canvas, { width: 1, height: 1 });
  for (const picture of pictures)
    if (context) picture.draw(new Pen(context, themeOf(document.body), 760, 480), scene);
  release(canvas);
  return drawnGraphs.get(scene) ?? [];
}

class OwnDataDialog {
  private readonly dialog = element("dialog", {
    id: "own-data",
    "aria-labelledby": "own-data-title",
  });
  private readonly plot = element("select");
  private readonly text = element("textarea", {
    rows: "7",
    spellcheck: "false",
    autocapitalize: "off",
    "aria-describedby": "own-data-status",
  });
  private readonly columns = [0, 1].map(() => ({ name: element("span"), menu: element("select") }));
  private readonly joined = element("input", { type: "checkbox" });
  private readonly tableOptions = element("div", { class: "row" });
  private readonly label = element("input", {
    type: "text",
    maxlength: String(OWN_DATA_LIMITS.label),
  });
  private readonly status = element("p", { id: "own-data-status", role: "status" });
  private readonly add = button("", () => this.keep(), { class: "primary" });
  private readonly list = element("ul");
  private graphs: DrawnGraph[] = [];
  /** What the fields hold, if it can be plotted. */
  private entry?: OwnData;
  /** The set that the entry will replace. */
  private changed?: OwnData;
  private fileName = "";

  constructor(private readonly lab: Lab) {
    adoptStyles(styles);
    const chooser = element("input", { type: "file", accept: ".csv,.tsv,.txt,.dat", hidden: "" });
    chooser.onchange = async (): Promise<void> => {
      if (chooser.files?.[0]) await this.take(chooser.files[0]);
      chooser.value = "";
    };
    this.tableOptions.append(
      ...this.columns.map(({ name, menu }) => element("label", {}, name, menu)),
      element("label", {}, this.joined, "Join the points"),
    );
    this.dialog.append(
      element(
        "div",
        { class: "dialog-head" },
        element("h2", { id: "own-data-title" }, "Your own data"),
        button("Close", () => this.dialog.close()),
      ),
      element(
        "p",
        { class: "hint" },
        "Lay measurements or a theory over a plot, in the lab's units. They go into links and lessons.",
      ),
      element("label", {}, "Over", this.plot),
      element("label", { class: "stacked" }, "Two columns, or a formula", this.text),
      this.tableOptions,
      this.status,
      element(
        "div",
        { class: "row" },
        element("label", {}, "Label", this.label),
        button("Open a CSV file", () => chooser.click()),
        this.add,
        chooser,
      ),
      this.list,
    );
    document.body.append(this.dialog);
    this.text.oninput = (): void => {
      this.fileName = "";
      this.read(true);
    };
    this.plot.onchange = (): void => this.read(true);
    for (const field of [this.joined, this.label, ...this.columns.map(({ menu }) => menu)])
      field.oninput = (): void => this.read(false);
    for (const field of [this.label, this.text]) {
      field.addEventListener("keydown", (event) => {
        const isFormula =
          this.entry && "formula" in this.entry && /[a-df-z]/i.test(this.entry.formula);
        const { key, isComposing } = event as KeyboardEvent;
        if (key !== "Enter" || isComposing || !(field === this.label || isFormula)) return;
        event.preventDefault();
        this.keep();
      });
    }
  }

  async open(given?: string | File, figure?: string): Promise<void> {
    if (!this.dialog.open) {
      this.graphs = graphsOnShow(this.lab, figure);
      const titles = this.graphs.map(({ id, title, variable, value }) => [
        id,
        `${title}: ${value} against ${variable}`,
      ]);
      fillSelect(this.plot, Object.fromEntries(titles));
      if (this.changed) this.clear();
      this.showList();
      this.dialog.showModal();
      this.text.focus();
    }
    await this.take(given ?? this.text.value);
  }

  private async take(given: string | File): Promise<void> {
    try {
      this.text.value = typeof given === "string" ? given : await textOf(given);
      this.fileName = typeof given === "string" ? "" : given.name.replace(/\.\w+$/, "");
      this.read(true);
    } catch (error) {
      this.say(messageOf(error), true);
    }
  }

  private say(words: string, isFault = false): void {
    setText(this.status, words);
    this.status.className = isFault ? "problem" : "hint";
  }

  private offerColumns(table: ReadTable, { variable, value }: DrawnGraph): void {
    const likely = likelyColumns(table, variable, value);
    this.columns.forEach(({ name, menu }, n) => {
      setText(name, `${[variable, value][n]} is`);
      menu.replaceChildren(
        ...table.columns.map(
          ({ heading, index }) => new Option(heading.slice(0, 30) || `column ${index + 1}`),
        ),
      );
      menu.selectedIndex = table.columns.indexOf(likely[n]);
    });
    this.joined.checked = table.rows.length > MOST_MARKS;
  }

  private read(isNewText: boolean): void {
    const graph = this.graphs[this.plot.selectedIndex];
    const text = this.text.value;
    this.entry = undefined;
    this.tableOptions.hidden = true;
    try {
      if (!graph) throw new Error(NO_PLOT);
      this.text.placeholder = `Paste ${graph.variable} and ${graph.value} from a spreadsheet, drop a CSV file, or type a formula in ${graph.variable}`;
      const table = tableIn(text);
      const named = (fallback: string): Pick<OwnData, "plot" | "label"> => {
        this.label.placeholder = tidyLabel(fallback);
        return { plot: graph.id, label: tidyLabel(this.label.value) || tidyLabel(fallback) };
      };
      if (table) {
        if (isNewText) this.offerColumns(table, graph);
        this.tableOptions.hidden = false;
        const chosen = this.columns.map(({ menu }) => table.columns[menu.selectedIndex]);
        const { points, words } = readPoints(table, chosen, graph);
        this.entry = {
          ...named(this.fileName || "your data"),
          points,
          isJoined: this.joined.checked,
        };
        this.say(words);
      } else if (text.trim()) {
        const { formula, words } = readFormula(text, graph, this.lab.state.spec);
        this.entry = { ...named(formula), formula };
        this.say(words);
      } else this.say("");
    } catch (error) {
      this.say(messageOf(error), true);
    }
    this.add.disabled = !this.entry;
    setText(this.add, this.changed ? "Replace it" : "Add to the plot");
  }

  private clear(): void {
    this.text.value = this.label.value = this.label.placeholder = "";
    this.changed = this.entry = undefined;
  }

  private keep(): void {
    const [{ entry, changed }, { data }] = [this, this.lab.state];
    if (!entry) return;
    const isChange = changed && data.includes(changed);
    if (!isChange && data.length >= OWN_DATA_LIMITS.sets) {
      this.say(`A link holds ${OWN_DATA_LIMITS.sets} sets at most. Remove one first.`, true);
      return;
    }
    this.lab.store.update({
      data: isChange ? data.map((set) => (set === changed ? entry : set)) : [...data, entry],
    });
    this.clear();
    this.dialog.close();
  }

  private change(set: OwnData): void {
    this.changed = set;
    this.plot.value = set.plot;
    this.label.value = set.label;
    this.text.value = "formula" in set ? set.formula : tableText(set.points, "\t", false);
    this.read(true);
    this.joined.checked = "points" in set && set.isJoined;
    this.read(false);
    this.text.focus();
  }

  private showList(): void {
    const items = this.lab.state.data.map((set) => {
      const graph = this.graphs.find(({ id }) => id === set.plot);
      const remove = button(
        "Remove",
        () => {
          this.lab.store.update({ data: this.lab.state.data.filter((other) => other !== set) });
          // Its line stays, so that a second click cannot remove the next set.
          item.replaceChildren(
            element("span", { class: "hint" }, `${set.label} was removed. Undo brings it back.`),
          );
          this.text.focus();
        },
        { class: "link", "aria-label": `Remove ${set.label}` },
      );
      const change = button("Change", () => this.change(set), {
        class: "link",
        "aria-label": `Change ${set.label}`,
      });
      const where = element("span", { class: "hint" }, graph?.title ?? `${set.plot}, not on show`);
      const item = element(
        "li",
        { class: "row" },
        element("bdi", {}, set.label),
        where,
        graph ? change : "",
        remove,
      );
      return item;
    });
    this.list.replaceChildren(...items);
  }
}

let dialog: OwnDataDialog | undefined;

/** The plots of `figure` are offered first. */
export function openOwnData(lab: Lab, given?: string | File, figure?: string): Promise<void> {
  dialog ??= new OwnDataDialog(lab);
  return dialog.open(given, figure);
}
