// A view is one of the tabs beside the editor, such as Steps or Tree.
//
// To add a view, give it a button `show-NAME` and a panel in index.html, and add it to the list
// in views.ts.

import type { Ask } from "../requests";
import type { Bookmark } from "../steps/player";

export interface View {
  /** Links carry this name, so it must not change. */
  readonly name: string;
  /** The id of the element that shows the view. Views can share one. */
  readonly panel: string;
  /** Views that share a tab name it here, and its button is `show-TAB`. */
  readonly tab?: string;
  readonly isOnlyForMicro?: boolean;
  /** Whether the player's buttons move through it. */
  readonly hasSteps?: boolean;
  /** Whether it must be loaded again when the program's input changes. */
  readonly dependsOnInput?: boolean;
  /** Is called when the view comes to the front, and after each change while it is there. */
  load?(context: LoadContext): Promise<void>;
  /** Is called while the view is in front, when the user moves the cursor in the source. */
  followCursor?(): void;
}

export interface LoadContext {
  /** The outcome is also outdated if another view has come to the front. */
  ask: Ask;
  /** The step at which this tab was left in this view. */
  bookmark: Bookmark;
  isAfterEdit: boolean;
}
