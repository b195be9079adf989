// A step of the compiler, in plain words.

import type { Step, Trace } from "../answers";
import { isMessage, locale, say } from "../words/say";

/** What the symbol of this Spanish name is, if it is a nonterminal or an action. */
export function meaningOf(symbol: string): string | null {
  if (!/^[#<]./.test(symbol) || !isMessage(symbol)) return null;
  return symbol.startsWith("#") ? say(symbol) : say("reads", say(symbol));
}

export function sentenceFor(
  { kind, name, lexeme, takes, gives, code, declares }: Step,
  symbol: string,
): string {
  const meaning = isMessage(symbol) ? say(symbol) : "";
  if (kind === "call") return say(lexeme ? "call" : "callAtEnd", lexeme, name, meaning);
  if (kind === "match") return say(lexeme ? "match" : "matchEnd", lexeme);
  if (symbol.startsWith("#gen_") && code.length === 0) return say("folded");
  const sentence = [declares.length ? `${symbol} new` : "", `${symbol} step`].find(isMessage);
  return sentence ? say(sentence, gives, ...takes) : meaning;
}

export function signatureOf({ kind, name, lexeme, takes, gives }: Step): string {
  if (kind === "match") return `${name}  ${lexeme}`;
  return (
    name + (takes.length ? `(${takes.join(", ")})` : "") + (gives === null ? "" : ` → ${gives}`)
  );
}

export function sentenceForError({ expected, lexeme }: NonNullable<Trace["error"]>): string {
  const wanted = expected.map((token) =>
    /^(FDT|SCANEOF)$/.test(token) ? say("endOfFile") : `\`${token}\``,
  );
  const list = new Intl.ListFormat(locale(), { type: "disjunction" }).format(wanted);
  return say("misfit", list, lexeme ? `\`${lexeme}\`` : say("endOfFile"));
}
