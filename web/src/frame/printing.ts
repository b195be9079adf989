// The editor draws only the lines that are in sight, so the paper gets a whole copy of the source.

import { byId, element } from "../dom";
import type { Tabs } from "../files/tabs";

export function setUpPrinting(tabs: Tabs): void {
  addEventListener("beforeprint", () => {
    const { name, text } = tabs.current;
    const lines = element("ol", "");
    for (const line of text.trimEnd().split("\n")) lines.append(element("li", "", line));
    byId("printed-source").replaceChildren(element("h2", "", name), lines);
  });
  addEventListener("afterprint", () => byId("printed-source").replaceChildren());
}
