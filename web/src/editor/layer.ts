import { type Range, StateEffect, StateField, type Transaction } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";

/** A decoration is a CSS class on a part of the text. This is one, with its place. */
export type Mark = Range<Decoration>;

/** Marks that are replaced all at once. In between, they move with the text as it is edited. */
export class Layer {
  private readonly replacement = StateEffect.define<DecorationSet>();

  /** The editor draws the layer if this is among its extensions. */
  readonly extension = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (old, transaction) => this.update(old, transaction),
    provide: (field) => EditorView.decorations.from(field),
  });

  /** Makes the effect that, when it is dispatched, replaces the layer's marks. */
  replaceWith(marks: Mark[]): StateEffect<unknown> {
    return this.replacement.of(Decoration.set(marks));
  }

  private update(old: DecorationSet, transaction: Transaction): DecorationSet {
    for (const effect of transaction.effects) {
      if (effect.is(this.replacement)) return effect.value;
    }
    return old.map(transaction.changes);
  }
}
