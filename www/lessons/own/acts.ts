// Changes to a draft, as data. Doing one gives the act that takes it back, and nothing else: a copy
// of the whole draft would take back another tab's work too.

import type { Draft, DraftExperiment } from "./drafts.ts";

export type Act =
  /** With no `key`, these are the lesson's own members. `null` unsets one. */
  | { kind: "set"; key?: string; members: Record<string, unknown> }
  | { kind: "insert"; at: number; experiment: DraftExperiment }
  | { kind: "remove"; key: string }
  | { kind: "move"; key: string; by: number };

/** Changes the draft. Gives nothing if there was nothing to do. */
export function perform(draft: Draft, act: Act): Act | undefined {
  const { experiments } = draft;
  const key = act.kind === "insert" ? act.experiment.key : act.key;
  const at = experiments.findIndex((each) => each.key === key);
  switch (act.kind) {
    case "set": {
      const target = (key ? experiments[at] : draft) as unknown as Record<string, unknown>;
      if (!target) return undefined;
      const old = Object.keys(act.members).map((name) => [name, target[name] ?? null]);
      for (const [name, value] of Object.entries(act.members)) target[name] = value ?? undefined;
      return { ...act, members: Object.fromEntries(old) };
    }
    case "insert":
      if (at >= 0) return undefined;
      experiments.splice(act.at, 0, act.experiment);
      return { kind: "remove", key: act.experiment.key };
    case "remove":
      return at < 0 ? undefined : { kind: "insert", at, experiment: experiments.splice(at, 1)[0] };
    case "move":
      if (at < 0 || !experiments[at + act.by]) return undefined;
      experiments.splice(at + act.by, 0, ...experiments.splice(at, 1));
      return { ...act, by: -act.by };
  }
}
