// Readers for a stored figure, in which anything may be missing or of another type.
import { labelText, type Attributes } from "./theme";

const ELEMENT_TYPES = {
  f8: Float64Array,
  f4: Float32Array,
  i4: Int32Array,
  u4: Uint32Array,
  i2: Int16Array,
  u2: Uint16Array,
  i1: Int8Array,
  u1: Uint8Array,
};

export function attributes(value: unknown): Attributes {
  return typeof value === "object" && value !== null ? (value as Attributes) : {};
}

export function listOf(value: unknown): Attributes[] {
  return Array.isArray(value) ? value.map(attributes) : [];
}

/** A data array: a list, or numbers packed in base 64, as Python's Plotly stores them. */
export function valuesIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  const { dtype, bdata, shape } = attributes(value);
  const Elements = Object.entries(ELEMENT_TYPES).find(([name]) => name === dtype)?.[1];
  if (!Elements || typeof bdata !== "string") return [];
  const { buffer, length } = new Uint8Array(Buffer.from(bdata, "base64"));
  const numbers = [...new Elements(buffer, 0, Math.floor(length / Elements.BYTES_PER_ELEMENT))];
  const width = Number(typeof shape === "string" ? shape.split(",")[1] : valuesIn(shape)[1]);
  if (!(width >= 1)) return numbers;
  return Array.from({ length: numbers.length / width }, (_, r) => numbers.slice(r * width, (r + 1) * width));
}

export function titleText(title: unknown): string {
  const text = typeof title === "string" ? title : attributes(title).text;
  return typeof text === "string" ? labelText(text) : "";
}
