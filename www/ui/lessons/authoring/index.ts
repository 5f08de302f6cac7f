// The editor of a lecturer's own lessons. It is fetched when it is first opened.

import type { Lab } from "../../../lab.ts";
import { LESSONS, lessonNamed } from "../../../lessons/index.ts";
import { finished } from "../../../lessons/own/drafts.ts";
import { type Contents, readLesson, UNTITLED } from "../../../lessons/own/file.ts";
import { catalogue } from "../../../solver/rust.ts";
import { formatLink, parseLink } from "../../../state/link.ts";
import { messageOf } from "../../../state/notices.ts";
import { openLink } from "../../actions/open-link.ts";
import { button, byId, element, fillSelect, one, setText } from "../../kit/dom.ts";
import { adoptStyles } from "../../kit/styles.ts";
import { expectedOf } from "../expected.ts";
import { handingOut } from "../handing-out.ts";
import { sketchedExperiment } from "../stage.ts";
import styles from "./authoring.css?inline";
import { blank, Desk } from "./desk.ts";
import { type FormActions, formFor } from "./form.ts";
import { experimentItems, lessonFields } from "./outline.ts";
import { Showing } from "./showing.ts";

const HOW_TO =
  "A lesson is a row of experiments. Close this, set the lab up as your class should see it, and press Add to my lesson. Or start from a copy of one of the lab's own.";

const AT_RISK =
  "This browser will not store the draft: its storage is full or switched off. Nothing is lost while this tab is open. Save a lesson file before you close it.";

const KEEPING =
  "Drafts are only in this browser, which may drop them: a private window does when it closes, and Safari after a week. Save a lesson file.";

/**
 * A run that is playing is shown from its start, and one that is paused at its time. Beside a
 * question stands its own set-up, whatever flow the lab has behind it.
 */
function setupOf(lab: Lab): string {
  const sketched = sketchedExperiment(lab);
  const { state, time } = sketched ? parseLink(sketched.setup) : lab;
  return formatLink({ ...state, lesson: "", page: 1, embed: false }, state.paused ? time : 0);
}

class Authoring {
  private readonly desk = new Desk();
  private readonly dialog = element("dialog", {
    id: "authoring",
    "aria-labelledby": "authoring-title",
  });
  private readonly draftMenu = element("select", { "aria-label": "The lesson to edit" });
  private readonly draftRow = element("label", { class: "menu" }, "Editing", this.draftMenu);
  private readonly remove = button(
    "Delete this lesson",
    () => this.act(() => this.desk.deleteDraft()),
    { class: "link" },
  );
  private readonly fields = element("div", { class: "stack" });
  private readonly list = element("ol", { "aria-label": "Experiments" });
  private readonly form = element("div", { class: "stack form" });
  private readonly box = element("textarea", {
    readonly: "",
    rows: "2",
    "aria-label": "Text to copy",
    hidden: "",
  });
  private readonly status = element("span", { role: "status" });
  private readonly undo = button("Undo", () => this.retrace("undo"));
  private readonly redo = button("Redo", () => this.retrace("redo"));
  private readonly showing: Showing;
  private readonly warning = element("p", { class: "problem", role: "status", hidden: "" });

  constructor(private readonly lab: Lab) {
    this.showing = new Showing(lab, this.desk);
    adoptStyles(styles);
    this.build();
    this.connectDialog();
    this.addShortcut();
    this.desk.onWrite = (): void => this.drawOutline();
    this.desk.onOtherTab(() => (this.dialog.open ? this.draw() : this.showing.follow()));
  }

  /** `request` is "add" for the lab as it stands, "copy" for the open lesson, or a file's lesson. */
  open(request?: string | Contents): void {
    const { desk, lab } = this;
    const shown = lessonNamed(lab.state.lesson);
    this.showing.recognise();
    if (typeof request === "object") desk.begin(request);
    if (request === "add") desk.add({ title: "", setup: setupOf(lab) });
    if (request === "copy" && shown) desk.begin(shown);
    if (!this.dialog.open) this.dialog.showModal();
    this.say("");
    this.draw();
    if (request === "add") one("input", this.form).focus();
  }

  private build(): void {
    const { desk, dialog, draftMenu, box, status } = this;
    draftMenu.onchange = (): void => this.act(() => desk.choose(draftMenu.value));
    const head = element(
      "div",
      { class: "dialog-head" },
      element("h2", { id: "authoring-title" }, "My lesson"),
      element("div", { class: "row" }, this.draftRow, this.remove),
      button("Close", () => dialog.close()),
    );
    const add = button("Add the lab as it stands", () => this.open("add"));
    const ways = handingOut(
      this.lab,
      { box, status },
      {
        lesson: () => this.showing.lesson(),
        contents: () => finished(desk.draft),
        onSaved: () => desk.noteSaved(),
      },
    );
    const preview = button("Preview", () => this.attempt(this.preview()), { class: "primary" });
    const keeping = element("span", { class: "hint keeping" }, KEEPING);
    dialog.append(
      head,
      element(
        "div",
        { class: "panes" },
        element("div", { class: "stack outline" }, this.fields, this.list, add, ...this.starter()),
        this.form,
      ),
      element(
        "div",
        { class: "stack foot" },
        this.warning,
        element("div", { class: "row" }, preview, ...ways),
        box,
        element("p", { class: "row" }, this.undo, this.redo, status, keeping),
      ),
    );
    document.body.append(dialog);
  }

  private connectDialog(): void {
    const { dialog } = this;
    dialog.addEventListener("close", () => void this.showing.follow());
    // The first click of a double one has put something else under the pointer.
    const ignoreSecondClick = (event: MouseEvent): void => {
      const pressed = (event.target as Element).closest("button");
      if (event.detail > 1 && pressed && ![this.undo, this.redo].includes(pressed))
        event.stopPropagation();
    };
    dialog.addEventListener("click", ignoreSecondClick, { capture: true });
    dialog.addEventListener("keydown", (event) => {
      const key = event.key?.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key)) return;
      // The lab's own undo is of what lies behind the dialog, and a text box has its own.
      event.stopPropagation();
      if ((event.target as Element).matches("[type=text], textarea")) return;
      event.preventDefault();
      this.retrace(key === "y" || event.shiftKey ? "redo" : "undo");
    });
  }

  /** A menu that acts as it changes cannot be gone through by the arrow keys, so it has a button. */
  private starter(): HTMLElement[] {
    const menu = element("select", { "aria-label": "What a new lesson starts from" });
    const copies = Object.fromEntries(LESSONS.map(({ id, title }) => [id, title]));
    fillSelect(menu, copies);
    const ours = element("optgroup", { label: "A copy of one of the lab's own" }, ...menu.options);
    menu.append(new Option("Nothing", ""), new Option("A lesson file…", "a file"), ours);
    menu.value = "";
    const chooser = element("input", {
      type: "file",
      accept: ".json,.txt,application/json",
      hidden: "",
    });
    const begin = (contents: Contents): void => this.act(() => this.desk.begin(contents));
    chooser.onchange = async (): Promise<void> => {
      const [file] = chooser.files ?? [];
      if (!file) return;
      try {
        begin(
          readLesson(
            new Uint8Array(await file.slice(0, catalogue().max_file_bytes + 1).arrayBuffer()),
            "draft",
          ),
        );
      } catch (error) {
        this.say(`${file.name} was not opened. ${messageOf(error)}`);
      }
      chooser.value = "";
    };
    const start = (): void =>
      menu.value === "a file" ? chooser.click() : begin(lessonNamed(menu.value) ?? blank());
    const row = element("div", { class: "menu" }, menu, button("Start", start));
    return [
      element("div", { class: "starter" }, element("b", {}, "Start a new lesson from"), row),
      chooser,
    ];
  }

  /** Whoever is writing a lesson has it one click away, from any tab of the panel. */
  private addShortcut(): void {
    const { lab } = this;
    const shortcut = button("", () => this.open(lab.state.lesson ? "" : "add"), {
      id: "my-lesson",
      "aria-haspopup": "dialog",
    });
    lab.store.watch(({ lesson }) => setText(shortcut, lesson ? "My lessons" : "Add to my lesson"));
    byId("choose-flow").before(shortcut);
  }

  private async preview(): Promise<void> {
    await this.showing.preview();
    this.dialog.close();
    byId("lesson-body").focus();
  }

  private attempt(work: Promise<void>): void {
    work.catch((error) => this.say(messageOf(error)));
  }

  private say(text: string): void {
    [this.status.textContent, this.box.hidden] = [text, true];
  }

  private act(deed: () => void): void {
    const before = this.desk.undos.at(-1);
    this.keepingFocus(() => {
      deed();
      this.draw();
    });
    const step = this.desk.undos.at(-1);
    this.say(step && step !== before ? step.what : "");
    if (step !== before && step?.isLoss) this.undo.focus();
  }

  private retrace(way: "undo" | "redo"): void {
    let what: string | undefined;
    this.keepingFocus(() => {
      what = this.desk.retrace(way);
      this.draw();
    });
    if (what) this.say(`${way === "undo" ? "Undone" : "Done again"}: ${what}`);
  }

  /** Parts are made anew, so the focus goes to the one that has the same name. */
  private keepingFocus(remake: () => void): void {
    const nameOf = (part: Element | null): unknown =>
      part?.getAttribute("data-key") ?? part?.getAttribute("aria-label") ?? part?.textContent;
    const focused = document.activeElement;
    remake();
    if (!this.dialog.open || this.dialog.contains(document.activeElement)) return;
    const parts = [...this.dialog.querySelectorAll<HTMLElement>("button, input, textarea")];
    (parts.find((part) => !part.hidden && nameOf(part) === nameOf(focused)) ?? parts[0]).focus();
  }

  /** All that typing can change, and that holds no field. */
  private drawOutline(): void {
    const { desk, draftMenu } = this;
    this.list.replaceChildren(...experimentItems(desk, (deed) => this.act(deed)));
    const titles = desk.drafts.list().map(([id, { title }]) => [id, title.trim() || UNTITLED]);
    fillSelect(draftMenu, Object.fromEntries(titles));
    draftMenu.value = desk.id ?? "";
    this.draftRow.hidden = titles.every(([id]) => id === desk.id);
    this.remove.hidden = !desk.id;
    setText(this.warning, desk.isAtRisk ? AT_RISK : "");
    this.warning.hidden = !desk.isAtRisk;
    for (const [control, steps] of [
      [this.undo, desk.undos],
      [this.redo, desk.redos],
    ] as const) {
      control.setAttribute("aria-disabled", String(steps.length === 0));
      control.title = steps.at(-1)?.what ?? "";
    }
  }

  private formParts(): HTMLElement[] {
    const { desk, lab } = this;
    const { experiment } = desk;
    if (!experiment) return [element("p", { class: "how-to" }, HOW_TO)];
    desk.selected = experiment.key;
    const actions: FormActions = {
      expectedOf: (asked) => expectedOf(lab, asked),
      set: (changes) => desk.edit(experiment, changes),
      redraw: () => this.draw(),
      showSetup: () => {
        this.dialog.close();
        openLink(lab, parseLink(experiment.setup), { lesson: "", page: 1, embed: false }, "choice");
      },
      replaceSetup: () => this.act(() => desk.replaceSetup(experiment, setupOf(lab))),
    };
    return formFor(experiment, actions, desk.draft);
  }

  private draw(): void {
    const folds = (): HTMLDetailsElement[] => [...this.form.querySelectorAll("details")];
    const wereOpen = folds().map(({ open }) => open);
    this.keepingFocus(() => {
      this.fields.replaceChildren(...lessonFields(this.desk, (deed) => this.act(deed)));
      this.form.replaceChildren(...this.formParts());
      for (const [index, fold] of folds().entries()) fold.open ||= wereOpen[index];
      this.drawOutline();
    });
  }
}

let authoring: Authoring | undefined;

export function openAuthoring(lab: Lab, request?: string | Contents): void {
  authoring ??= new Authoring(lab);
  authoring.open(request);
}
