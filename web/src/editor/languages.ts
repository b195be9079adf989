// The little that the editor knows of each language. Colours and errors come from the compiler.

import { type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { type IndentContext, indentService, indentUnit } from "@codemirror/language";
import { EditorState, type Extension } from "@codemirror/state";

export interface Language {
  name: string;
  ending: string;
  comment: string;
  /** Its comments and strings, closed or not. */
  prose: RegExp;
  brackets: string[];
  indent: number;
}

const MICRO: Language = {
  name: "Micro",
  ending: ".mic",
  comment: "--",
  prose: /(--|\/\/).*/g,
  brackets: ["("],
  indent: 2,
};

export const LANGUAGES: Language[] = [
  MICRO,
  {
    name: "CompInterpreter",
    ending: ".ci",
    comment: "//",
    prose: /\/\/.*|\/\*[^]*?(\*\/|$)|"(\\.|[^"\n])*"?|'(\\.|[^'\n])*'?/g,
    brackets: ["(", "[", "{", '"', "'"],
    indent: 4,
  },
  {
    name: "Micro-Ruby",
    ending: ".mrb",
    comment: "#",
    prose: /#.*/g,
    brackets: ["(", "{"],
    indent: 2,
  },
];

export function languageOf(name: string): Language {
  return LANGUAGES.find(({ ending }) => name.toLowerCase().endsWith(ending)) ?? MICRO;
}

export function stemOf(name: string): string {
  return name.replace(/(?<=.)\.[^.]*$/, "");
}

const WORDS = /\p{L}[\p{L}\d_]*/gu;

function indentation(language: Language, context: IndentContext, position: number): number {
  const { doc } = context.state;
  let line = doc.lineAt(position);
  // Enter asks before it breaks the line.
  let above = context.simulatedBreak === position ? doc.sliceString(line.from, position) : "";
  while (!above.trim() && line.number > 1) above = (line = doc.line(line.number - 1)).text;
  const [opener, closer] =
    language === MICRO ? [/^(inicio|begin)$/i, /^(fin|end)\b/i] : [/[{([]$/, /^[})\]]/];
  const opens = opener.test(above.replace(language.prose, "").trim());
  const closes = closer.test(context.textAfterPos(position).trim());
  return Math.max(
    0,
    context.countColumn(above, Math.max(0, above.search(/\S/))) +
      (Number(opens) - Number(closes)) * context.unit,
  );
}

function completions(
  { prose }: Language,
  keywords: string[],
  context: CompletionContext,
): CompletionResult | null {
  const text = context.state.doc.toString();
  const from = context.matchBefore(/[\wÀ-ɏ]+/)?.from ?? context.pos;
  const typed = text.slice(from, context.pos);
  const code = text.replace(prose, (found) => "\0".repeat(found.length));
  if (code[context.pos - 1] === "\0" || !(typed || context.explicit)) return null;
  const words = new Set([
    ...keywords,
    ...(`${code.slice(0, from)} ${code.slice(context.pos)}`.match(WORDS) ?? []),
  ]);
  // After a whole word, Enter must start a new line.
  if (words.has(typed) && !context.explicit) return null;
  const fitting = [...words].filter((word) => word.toLowerCase().startsWith(typed.toLowerCase()));
  return {
    from,
    options: fitting.map((label) => ({ label, boost: Number(keywords.includes(label)) })),
  };
}

export function support(language: Language, keywords: () => string[]): Extension {
  const data = {
    commentTokens: { line: language.comment },
    closeBrackets: { brackets: language.brackets },
    // One more letter makes `fin` a name, which goes back in.
    indentOnInput: language === MICRO ? /^\s*(fin|end)\w?$/i : /^\s*\}$/,
    autocomplete: (context: CompletionContext) => completions(language, keywords(), context),
  };
  return [
    EditorState.languageData.of(() => [data]),
    indentUnit.of(" ".repeat(language.indent)),
    indentService.of((context, position) => indentation(language, context, position)),
  ];
}
