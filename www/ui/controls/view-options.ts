// The Views panel: what is drawn in the channel, and beside it.

import type { Lab } from "../../lab.ts";
import { hasField } from "../../runs/probed.ts";
import { hasExact, isDisturbed, unstirred } from "../../runs/reference.ts";
import type { Scene } from "../../runs/scene.ts";
import { hasHeat, hasSwirl } from "../../solver/fields.ts";
import { isSteadyCase } from "../../solver/steady.ts";
import type { View } from "../../state/state.ts";
import { besideChannel } from "../../views/beside.ts";
import { DYE_LABELS } from "../../views/channel/dye.ts";
import { FIELD_LABELS } from "../../views/channel/field.ts";
import { lengthsOf } from "../../views/channel/geometry.ts";
import { PUBLISHED_RE, publishedFor } from "../../views/published.ts";
import { byId, element, fillSelect, one, setText } from "../kit/dom.ts";

type Choice = "field" | "dye" | "profile" | "probed" | "compare";
type Switch = { [Key in keyof View]: View[Key] extends boolean ? Key : never }[keyof View];

const FIELD_MENU = Object.entries(FIELD_LABELS).map(([name, { menu }]) => [name, menu]);

export const VIEW_CHOICES: { [Key in Choice]: [label: string, Record<View[Key], string>] } = {
  field: ["Colour", { none: "None", ...Object.fromEntries(FIELD_MENU) }],
  dye: ["Dye", DYE_LABELS],
  compare: [
    "Beside it",
    {
      none: "Nothing",
      element: "The other element",
      start: "The other start",
      pinned: "A pinned case",
    },
  ],
  probed: ["Probe reads", { u: "u", v: "v", swirl: "Swirl w", temperature: "Temperature θ" }],
  profile: ["Profile", { u: "At the probe", "centre-lines": "Centre lines", none: "None" }],
};

export const VIEW_SWITCHES = {
  arrows: "Arrows",
  streamlines: "Streamlines",
  isotherms: "Isotherms",
  tracers: "Tracers",
  mesh: "Mesh lines",
  inspect: "Mesh inspector",
  zoom: "Zoom to the wall",
  history: "History levels",
  series: "Split the error",
  difference: "Difference only",
  published: "Published data",
  endless: "Run without end",
} satisfies Partial<Record<Switch, string>>;

/**
 * From these lengths on, in units of its height, a channel takes room from its profile, then
 * stands above it, and then takes the whole width of the page.
 */
const LENGTHS = { long: 1.4, longer: 2.4, longest: 3.8 };

/** Why a switch can do nothing in this flow. */
function whyOff(key: string, { shown: [{ run, layout }] }: Scene): string {
  if (key === "difference" && !hasExact(run.spec))
    return "This flow has no exact solution to take away.";
  if ((key === "endless" || key === "history" || key === "series") && isSteadyCase(run.spec))
    return "A steady flow has no steps in time.";
  if (key === "series" && layout?.is_tutorial === false)
    return "Only the tutorial's flow has a series.";
  if (key === "published" && !publishedFor(run.spec, layout))
    return `Only for the square driven cavity, at Re = ${PUBLISHED_RE.join(", ")}.`;
  return "";
}

/** Sets a view's key, with whatever else it needs in order to show. */
export function setView({ store }: Lab, patch: Partial<View>): void {
  const pinned = patch.compare === "pinned" ? store.state.spec : null;
  store.update({
    ...patch,
    ...(patch.compare && { pinned }),
    ...(patch.published && { profile: "centre-lines" }),
    ...(patch.history && { profile: "u" }),
  });
}

function connectChoices(lab: Lab): void {
  const parts = Object.entries(VIEW_CHOICES).flatMap(([key, [label, options]]) => {
    // The picture beside the channel has the id "profile".
    const id = key === "profile" ? "profile-choice" : key;
    const select = element("select", { id });
    fillSelect(select, options);
    select.onchange = (): void => setView(lab, { [key]: select.value });
    lab.store.watch((state) => {
      select.value = state[key as Choice];
    });
    return [element("label", { for: id }, label), select];
  });
  one("#views .fields").replaceChildren(...parts);

  const distance = one<HTMLOptionElement>("#field [value=error]");
  const forces = ["x", "y"].map((axis) => one<HTMLOptionElement>(`#field [value=force-${axis}]`));
  lab.store.watch(({ spec, probed }) => {
    for (const name of ["temperature", "swirl"] as const)
      for (const menu of ["field", "probed"])
        one(`#${menu} [value=${name}]`).hidden = !hasField(spec, name);
    const hasChoice = hasHeat(spec) || hasSwirl(spec) || probed !== "u";
    for (const part of ["#probed", "[for=probed]"]) one(part).hidden = !hasChoice;
    for (const force of forces) force.hidden = !(spec.force_x || spec.force_y);
    distance.disabled = !hasExact(spec);
    setText(
      distance,
      isDisturbed(spec) ? "Disturbance, |u − undisturbed|" : FIELD_LABELS.error.menu,
    );
  });
}

function connectSwitches(lab: Lab): void {
  const labels = Object.entries(VIEW_SWITCHES).map(([key, text]) => {
    const box = element("input", { type: "checkbox", "data-view": key });
    const label = element("label", {}, box, text);
    box.onchange = (): void => setView(lab, { [key]: box.checked });
    lab.store.watch((state) => {
      box.checked = state[key as Switch];
      label.hidden = key === "isotherms" && !hasHeat(state.spec);
    });
    lab.onScene((scene) => {
      const reason = whyOff(key, scene);
      if (reason !== label.title) [label.title, box.disabled] = [reason, reason !== ""];
    });
    return label;
  });
  one("#views .checks").replaceChildren(...labels);
}

/** The style sheet shares out the pictures' room by these. */
function markLayout(lab: Lab): void {
  const { classList, style } = document.documentElement;
  let marked = "";
  const markLength = ({ state, shown }: Scene): void => {
    const [length] = lengthsOf(shown.map(({ run, layout }) => ({ run, layout })));
    if (marked === String([length, state.zoom])) return;
    marked = String([length, state.zoom]);
    style.setProperty("--channel-length", String(length));
    for (const [name, least] of Object.entries(LENGTHS))
      classList.toggle(`${name}-channel`, length >= least && !state.zoom);
  };
  // The height of typed walls is known only once they are meshed.
  lab.onScene(markLength);
  lab.store.watch((state) => {
    classList.toggle("lone-channel", state.profile === "none");
    classList.toggle("centre-lines", state.profile === "centre-lines");
    classList.toggle("shaping", state.inspect && state.shape !== null);
    markLength(lab.scene());
    setText(byId("profile-title"), besideChannel(state).title);
  });
}

export function connectViewOptions(lab: Lab): void {
  const { store } = lab;
  connectChoices(lab);
  connectSwitches(lab);
  markLayout(lab);
  byId("pin").onclick = (): void => setView(lab, { compare: "pinned" });
  const clear = byId<HTMLButtonElement>("clear-stirs");
  clear.onclick = (): void => store.update({ spec: unstirred(store.state.spec) });
  store.watch(({ spec }) => {
    clear.disabled = spec.stirs.length === 0 && !spec.added_temp;
  });
}
