/**
 * Makes an object with the fields of `defaults` from JSON that may be old or damaged. A field
 * keeps its default value if `found` lacks it, or has a value of another type there.
 */
export function withDefaults<T extends object>(found: unknown, defaults: T): T {
  const result = { ...defaults };
  if (typeof found !== "object" || found === null) return result;
  const given = found as Partial<T>;
  for (const name of Object.keys(defaults) as (keyof T)[]) {
    const value = given[name];
    if (value !== undefined && typeof value === typeof defaults[name]) result[name] = value;
  }
  return result;
}
