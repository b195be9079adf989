// The oldest browsers that the page must run in, and an ESLint rule that holds its code to them.
//
// esbuild rewrites the syntax and the CSS for those browsers, but it knows nothing of functions such
// as `checkVisibility`. The rule looks those up in MDN's compatibility data.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const { scripts } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** As esbuild writes them, for example `safari16.4`. The list is in the script `bundle`. */
export const TARGETS = /--target=(\S+)/.exec(scripts.bundle)[1].split(",");

/** @type {(target: string) => {browser: string, version: string}} */
function partsOf(target) {
  const [, name, version] = /^([a-z]+)(.+)$/.exec(target);
  return { browser: name === "ios" ? "safari_ios" : name, version };
}

/** @type {(statement: object, version: string) => boolean} */
function isSupported(statement, version) {
  const { version_added: added, version_removed: removed, flags, prefix } = statement;
  if (!added || added === "preview" || flags || prefix || statement.alternative_name) return false;
  // MDN marks a partial implementation as removed when the whole one replaces it.
  if (removed && !statement.partial_implementation) return false;
  return added.replace("≤", "").localeCompare(version, "en", { numeric: true }) <= 0;
}

/** @type {(feature: object | undefined) => string[]} */
function targetsWithout(feature) {
  const support = feature?.__compat?.support;
  if (!support) return [];
  return TARGETS.filter((target) => {
    const { browser, version } = partsOf(target);
    return ![support[browser]].flat().some((statement) => isSupported(statement, version));
  });
}

/**
 * The names under which MDN may list the members of a type: its own, and those of its base types.
 * @type {(type: import("typescript").Type) => string[]}
 */
function namesOf(type) {
  if (type.isUnionOrIntersection()) return type.types.flatMap(namesOf);
  const name = (type.getSymbol()?.name ?? "").replace(/^Readonly|Constructor$/, "");
  const bases = (type.target ?? type).getBaseTypes() ?? [];
  const isTypedArray = /^(Big)?(Uint|Int|Float)\d+\w*Array$/.test(name);
  return [name, ...(isTypedArray ? ["TypedArray"] : []), ...bases.flatMap(namesOf)];
}

/** @type {import("eslint").Rule.RuleModule} */
export const supportedByBrowsers = {
  create(context) {
    const { api, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");
    const services = context.sourceCode.parserServices;
    const checker = services.program.getTypeChecker();

    /** @type {(node: object) => boolean} */
    function isBuiltIn(node) {
      const declarations = services.getSymbolAtLocation(node)?.declarations ?? [];
      return declarations.some((declaration) =>
        services.program.isSourceFileDefaultLibrary(declaration.getSourceFile()),
      );
    }

    /** @type {(node: object, features: (object | undefined)[]) => void} */
    function check(node, features) {
      const lacking = targetsWithout(features.find((feature) => feature !== undefined));
      if (lacking.length > 0 && isBuiltIn(node)) {
        context.report({ node, message: `\`${node.name}\` is not in ${lacking.join(", ")}` });
      }
    }

    return {
      "MemberExpression[computed=false]"({ object, property }) {
        const type = services.getTypeAtLocation(object).getNonNullableType();
        // A static member, as in `URL.parse`, is listed under the object's own name, with `_static`.
        const owners = [object.name ?? "", ...namesOf(checker.getApparentType(type))];
        const features = owners.flatMap((owner) => [
          owner === object.name ? api[owner]?.[`${property.name}_static`] : undefined,
          api[owner]?.[property.name],
          javascript.builtins[owner]?.[property.name],
        ]);
        check(property, features);
      },
      ":matches(CallExpression, NewExpression, MemberExpression) > Identifier:not(.property)"(
        node,
      ) {
        check(node, [api[node.name], api.Window[node.name], javascript.builtins[node.name]]);
      },
    };
  },
};
