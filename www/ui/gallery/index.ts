// The chooser of flows. Its pictures are solved while it is open, one after another.

import { type GalleryFlow, galleryFlows, recognise } from "../../flows/gallery.ts";
import type { Lab } from "../../lab.ts";
import { Cancelled, SolverClient } from "../../solver/client.ts";
import { openFlow } from "../actions/open-flow.ts";
import { byId, element, setText } from "../kit/dom.ts";
import { adoptStyles } from "../kit/styles.ts";
import styles from "./gallery.css?inline";
import { GROUPS } from "./groups.ts";
import { drawThumbnail, solveThumbnail, type Thumbnail } from "./thumbnail.ts";

interface Card {
  flow: GalleryFlow;
  control: HTMLButtonElement;
  canvas: HTMLCanvasElement;
  thumbnail?: Thumbnail;
}

const dialog = (): HTMLDialogElement => byId("gallery");

/** It has the sentence of the flow that is pointed at. */
const foot = element("p", { id: "flow-foot", "aria-hidden": "true" });

function draw({ canvas, thumbnail }: Card): void {
  if (thumbnail) drawThumbnail(canvas, thumbnail);
}

function cardFor(lab: Lab, flow: GalleryFlow): Card {
  const canvas = element("canvas", { "aria-hidden": "true" });
  const [title, line] = [`flow-${flow.id}`, `flow-${flow.id}-line`];
  const control = element(
    "button",
    { type: "button", "aria-labelledby": title, "aria-describedby": line },
    element("span", { class: "thumbnail" }, canvas),
    element("b", { id: title }, flow.title),
    element("span", { id: line, hidden: "" }, flow.line),
  );
  control.onclick = (): void => {
    dialog().close();
    openFlow(lab, flow.id);
  };
  const tell = (): void => setText(foot, `${flow.title}. ${flow.line}`);
  [control.onpointerenter, control.onfocus] = [tell, tell];
  const card = { flow, control, canvas };
  // Opening the dialog resizes it too, so a picture is also drawn again in a new theme.
  new ResizeObserver(() => draw(card)).observe(canvas);
  canvas.addEventListener("contextrestored", () => draw(card));
  return card;
}

async function solvePictures(client: SolverClient, cards: Card[]): Promise<void> {
  for (const card of cards.filter(({ thumbnail }) => !thumbnail)) {
    try {
      card.thumbnail = await solveThumbnail(client, card.flow);
      draw(card);
    } catch (error) {
      if (error instanceof Cancelled) return;
      // The flow can be chosen without its picture, and its own run will tell what is wrong.
    }
    card.control.classList.add("solved");
  }
  client.stop();
}

let chooser: { cards: Card[]; client: SolverClient } | undefined;

function build(lab: Lab): NonNullable<typeof chooser> {
  adoptStyles(styles);
  const cards = GROUPS.flatMap(({ title, ids }) => {
    const flows = ids.flatMap((id) => galleryFlows().filter((flow) => flow.id === id));
    const group = flows.map((flow) => cardFor(lab, flow));
    const items = group.map(({ control }) => element("li", {}, control));
    const parts = [element("h3", {}, title), element("ul", {}, ...items)];
    byId("flow-list").append(element("li", {}, ...parts));
    return group;
  });
  dialog().append(foot);
  const client = new SolverClient(lab.wasm);
  // The event comes late, and may find the dialog open again.
  dialog().addEventListener("close", () => dialog().open || client.stop());
  return { cards, client };
}

export function openGallery(lab: Lab): void {
  chooser ??= build(lab);
  if (dialog().open) return;
  dialog().showModal();
  const current = recognise(lab.state.spec);
  for (const { flow, control } of chooser.cards) {
    control.setAttribute("aria-current", String(flow === current));
    if (flow === current) control.focus();
  }
  void solvePictures(chooser.client, chooser.cards);
}
