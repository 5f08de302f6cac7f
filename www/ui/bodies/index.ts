// All that the page gains with a body: its handles, and the readouts of its forces.

import type { Lab } from "../../lab.ts";
import { adoptStyles } from "../kit/styles.ts";
import { Bench } from "./bench.ts";
import styles from "./bodies.css?inline";
import { Handles } from "./handles.ts";
import { Layer } from "./layer.ts";
import { connectForceReadouts } from "./readouts.ts";
import { Sketch } from "./sketch.ts";

export interface BodyTools {
  bench: Bench;
  handles: Handles;
  sketch: Sketch;
}

let tools: BodyTools | undefined;

function connect(lab: Lab): BodyTools {
  adoptStyles(styles);
  connectForceReadouts(lab);

  const bench = new Bench(lab);
  const layer = new Layer(() => {
    handles.render();
    sketch.render();
  });
  const [handles, sketch] = [new Handles(bench, layer), new Sketch(bench, layer)];
  bench.say = (words): void => layer.speak(words);
  // In the inspector a click near a body is for its nodes.
  lab.store.watch(({ inspect }) => layer.glass.classList.toggle("resting", inspect));
  lab.refresh();
  return { bench, handles, sketch };
}

export function bodyTools(lab: Lab): BodyTools {
  tools ??= connect(lab);
  return tools;
}
