// Shows the notices, with their ways out.

import type { Notices, Source } from "../../state/notices.ts";
import { button, byId, element } from "../kit/dom.ts";

export function connectAlert(notices: Notices): void {
  notices.onChange = (): void => {
    // The offer of a reload reads best after the failure that led to it.
    const rank = (source: Source): number => Number(source === "update");
    const current = [...notices.current].sort(([a], [b]) => rank(a) - rank(b));
    const loud = current.filter(([, { isQuiet }]) => !isQuiet);
    byId("alert").replaceChildren(
      ...current.map(([, { text, isQuiet }]) =>
        element("p", isQuiet ? { class: "spoken" } : {}, text),
      ),
    );
    const buttons = loud.flatMap(([, { remedies }]) =>
      (remedies ?? []).map(({ label, apply }) => button(label, apply)),
    );
    // A notice about input has nothing to mend: it is read, and then dismissed.
    const passing = loud.filter(([source]) => ["link", "action", "update"].includes(source));
    const dismiss = (): void => {
      for (const [source] of passing) notices.set(source, undefined);
    };
    byId("remedies").replaceChildren(
      ...buttons,
      ...(passing.length > 0 ? [button("Dismiss", dismiss)] : []),
    );
    byId("notices").classList.toggle("shown", loud.length > 0);
  };
}
