// Saves a picture as PNG, once all that it shows has been computed.

import { loadPart } from "../../host/parts.ts";
import type { Lab } from "../../lab.ts";
import { isComplete } from "../../runs/scene.ts";
import { messageOf, type Notice } from "../../state/notices.ts";
import type { Picture } from "../../views/picture.ts";
import { save } from "../actions/save.ts";

async function saveNow(lab: Lab, picture: Picture): Promise<void> {
  try {
    const scene = lab.scene(true);
    const { png } = await loadPart(() => import("../../export/index.ts"));
    const name = `${picture.title.toLowerCase().replace(/\W+/g, "-")}.png`;
    const doubt = save(lab, name, await png(picture, scene));
    if (doubt) lab.notices.set("action", { text: doubt });
  } catch (error) {
    lab.notices.set("action", { text: `The picture was not saved. ${messageOf(error)}` });
  }
}

/** Gives the function that saves. A chart needs the whole run, and any other picture one step. */
export function connectSaving(lab: Lab, pictureNow: () => Picture, isChart: boolean): () => void {
  function isReady(): boolean {
    if (isChart && lab.isStudying) return false;
    const needsWholeRun = isChart && !lab.state.endless;
    return !lab.feeder.isBehind || (!needsWholeRun && isComplete(lab.scene(true)));
  }
  const saveAsItIs = (): void => {
    lab.notices.set("action", undefined);
    void saveNow(lab, pictureNow());
  };
  // Dismissing it gives up the wait, and so does any change to what is on show.
  const waiting: Notice = {
    text: "The picture is still being computed, and will be saved when it is whole.",
    remedies: [{ label: "Save it as it is", apply: saveAsItIs }],
  };
  lab.onScene(() => {
    if (lab.notices.current.get("action") === waiting && isReady()) saveAsItIs();
  });
  return () => {
    lab.notices.set("action", undefined);
    if (isReady()) saveAsItIs();
    else lab.notices.set("action", waiting);
  };
}
