// The little that the page knows about each language. Colours and errors come from the compiler.

export interface Language {
  name: string;
  /** The ending of a file's name. */
  ending: string;
  lineComment: string;
  /** Finds every comment and string, even one that is not closed yet. */
  commentsAndStrings: RegExp;
  /** When one of these is typed, the editor adds its partner. */
  brackets: string[];
  indentWidth: number;
  /** Matches a line after which the indentation grows. */
  opensBlock: RegExp;
  /** Matches a line at which the indentation shrinks. */
  closesBlock: RegExp;
  /** Matches what has been typed on a line when the editor should indent that line again. */
  reindentsLine: RegExp;
}

function anyOf(...patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map((pattern) => pattern.source).join("|"), "g");
}

const SLASH_COMMENT = /\/\/.*/;
const DASH_COMMENT = /--.*/;
const HASH_COMMENT = /#.*/;
const BLOCK_COMMENT = /\/\*[^]*?(\*\/|$)/;
const STRING = /"(\\.|[^"\n])*"?/;
const CHARACTER = /'(\\.|[^'\n])*'?/;

const BLOCKS_IN_BRACKETS = {
  opensBlock: /[{([]$/,
  closesBlock: /^[})\]]/,
  reindentsLine: /^\s*\}$/,
};

export const MICRO: Language = {
  name: "Micro",
  ending: ".mic",
  lineComment: "--",
  commentsAndStrings: anyOf(DASH_COMMENT, SLASH_COMMENT),
  brackets: ["("],
  indentWidth: 2,
  opensBlock: /^(inicio|begin)$/i,
  closesBlock: /^(fin|end)\b/i,
  // `fin` moves the line left. One more letter, as in `final`, must move it back.
  reindentsLine: /^\s*(fin|end)\w?$/i,
};

const COMP_INTERPRETER: Language = {
  name: "CompInterpreter",
  ending: ".ci",
  lineComment: "//",
  commentsAndStrings: anyOf(SLASH_COMMENT, BLOCK_COMMENT, STRING, CHARACTER),
  brackets: ["(", "[", "{", '"', "'"],
  indentWidth: 4,
  ...BLOCKS_IN_BRACKETS,
};

const MICRO_RUBY: Language = {
  name: "Micro-Ruby",
  ending: ".mrb",
  lineComment: "#",
  commentsAndStrings: anyOf(HASH_COMMENT),
  brackets: ["(", "{"],
  indentWidth: 2,
  ...BLOCKS_IN_BRACKETS,
};

export const LANGUAGES = [MICRO, COMP_INTERPRETER, MICRO_RUBY];

/** Notepad adds `.txt` to a name, and Windows ignores dots and spaces at its end. */
function withoutAdditions(fileName: string): string {
  return fileName.replace(/(\.txt)?[. ]*$/i, "");
}

/** This is the compiler's own rule, in src/language.rs. */
export function languageOf(fileName: string): Language {
  const name = withoutAdditions(fileName).toLowerCase();
  return LANGUAGES.find(({ ending }) => name.endsWith(ending)) ?? MICRO;
}

/** The name without its ending. A dot at the very start begins no ending. */
export function stemOf(fileName: string): string {
  const name = withoutAdditions(fileName) || fileName;
  const dot = name.lastIndexOf(".");
  return dot > 0 ? name.slice(0, dot) : name;
}
