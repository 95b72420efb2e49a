/** HTML attributes by name. `true` is an attribute with no value; `false` and `undefined` are none. */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/**
 * Attributes as escaped HTML, for a template string.
 *
 * @example
 * `<input ${renderAttributes(form.field("email").attributes)}>`
 */
export function renderAttributes(attributes: Attributes | undefined): string {
  return Object.entries(attributes ?? {})
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([name, value]) => {
      if (!/^[^\s"'<>/=\p{Cc}]+$/u.test(name))
        throw new TypeError(`${JSON.stringify(name)} is no valid attribute name`);
      return value === true ? name : `${name}="${String(value).replace(/[&<>"']/g, (char) => ENTITIES[char]!)}"`;
    })
    .join(" ");
}

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
