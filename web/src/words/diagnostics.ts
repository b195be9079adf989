import type { Diagnostic } from "../answers";
import { say } from "./say";

/** For example "Syntax error" or "Warning". */
export function kindOf({ severity, phase }: Diagnostic): string {
  const kind = severity === "warning" ? say("warning") : say("error", say(phase));
  return kind.charAt(0).toUpperCase() + kind.slice(1);
}
