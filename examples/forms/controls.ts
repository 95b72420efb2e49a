// HTML for the fields that `formFor` describes.
import { renderAttributes, type FormField } from "http-params-serializable";

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
}

type AnyField = FormField<string | string[]>;

function attributesOf({ id, attributes, errors }: AnyField): string {
  return renderAttributes({ ...attributes, "aria-describedby": errors.length > 0 && `${id}-error` });
}

function errorsOf({ id, errors }: AnyField): string {
  return errors.length === 0 ? "" : `<p class="error" id="${id}-error">${escapeHtml(errors.join(". "))}</p>`;
}

function labelled(label: string, field: AnyField, control: string, hint: string): string {
  const note = hint && field.errors.length === 0 ? `<p class="hint">${hint}</p>` : "";
  return `<div class="field"><label for="${field.id}">${label}</label>${control}${errorsOf(field)}${note}</div>`;
}

export function input(label: string, field: FormField, hint = ""): string {
  return labelled(label, field, `<input ${attributesOf(field)}>`, hint);
}

export function multiSelect(label: string, field: FormField<string[]>, hint = ""): string {
  const options = field.options!.map(
    ({ value, label, selected }) => `<option ${renderAttributes({ value, selected })}>${escapeHtml(label)}</option>`,
  );
  return labelled(
    label,
    field,
    `<input ${renderAttributes(field.hidden)}><select ${attributesOf(field)}>${options.join("")}</select>`,
    hint,
  );
}

export function checkbox(label: string, field: FormField): string {
  return `<div class="field"><input ${renderAttributes(field.hidden)}><label class="check"><input ${attributesOf(field)}>${label}</label>${errorsOf(field)}</div>`;
}
