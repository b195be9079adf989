// Helps with typing in each language: indentation, completion, brackets and comments.

import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { type IndentContext, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

import type { Language } from "../languages";

const WORDS = /\p{L}[\p{L}\d_]*/gu;
/** The range is that of the Latin letters with accents. */
const WORD_BEING_TYPED = /[\wÀ-ɏ]+/;
/** Stands for each character of a comment or a string, so that the code keeps its positions. */
const BLANKED = "\0";

/** The nearest line above `position` that is not blank. */
function lineAbove(context: IndentContext, position: number): string {
  const { doc } = context.state;
  const line = doc.lineAt(position);
  // On Enter, CodeMirror asks before it breaks the line. The text before the cursor is then the
  // line that will be above.
  if (context.simulatedBreak === position) {
    const beforeCursor = doc.sliceString(line.from, position);
    if (beforeCursor.trim() !== "") return beforeCursor;
  }
  for (let number = line.number - 1; number >= 1; number--) {
    const { text } = doc.line(number);
    if (text.trim() !== "") return text;
  }
  return "";
}

function indentationAt(position: number, language: Language, context: IndentContext): number {
  const above = lineAbove(context, position);
  const codeAbove = above.replace(language.commentsAndStrings, "").trim();
  const leadingSpace = above.length - above.trimStart().length;
  let columns = context.countColumn(above, leadingSpace);
  if (language.opensBlock.test(codeAbove)) columns += context.unit;
  if (language.closesBlock.test(context.textAfterPos(position).trim())) columns -= context.unit;
  return Math.max(0, columns);
}

/** Offers the keywords, and the words that the program has elsewhere. */
function complete(
  language: Language,
  keywords: string[],
  context: CompletionContext,
): CompletionResult | null {
  const cursor = context.pos;
  const wasAskedFor = context.explicit;
  const text = context.state.doc.toString();
  const from = context.matchBefore(WORD_BEING_TYPED)?.from ?? cursor;
  const typed = text.slice(from, cursor);
  if (typed === "" && !wasAskedFor) return null;

  const code = text.replace(language.commentsAndStrings, (found) => BLANKED.repeat(found.length));
  if (code[cursor - 1] === BLANKED) return null;

  const otherCode = `${code.slice(0, from)} ${code.slice(cursor)}`;
  const words = new Set([...keywords, ...(otherCode.match(WORDS) ?? [])]);
  // After a whole word, Enter must start a new line, and not accept a longer word.
  if (words.has(typed) && !wasAskedFor) return null;

  const fitting = [...words].filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  // The boost puts keywords before names.
  const options = fitting.map((word) => ({ label: word, boost: keywords.includes(word) ? 1 : 0 }));
  return { from, options };
}

export function languageSupport(language: Language, keywords: () => string[]): Extension {
  const data = {
    commentTokens: { line: language.lineComment },
    closeBrackets: { brackets: language.brackets },
    indentOnInput: language.reindentsLine,
    autocomplete: (context: CompletionContext) => complete(language, keywords(), context),
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentUnit.of(" ".repeat(language.indentWidth)),
    indentService.of((context, position) => indentationAt(position, language, context)),
  ];
}
