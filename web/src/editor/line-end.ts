import { Decoration, WidgetType } from "@codemirror/view";

import { element } from "../dom";

class LineEnd extends WidgetType {
  toDOM(): HTMLElement {
    return element("span", "stepped-end");
  }
}

/** A line break and the end of the text take no room, so this box is lit in their place. */
export const LIT_LINE_END = Decoration.widget({ widget: new LineEnd(), side: 1 });
