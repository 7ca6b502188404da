/** A user's SQL with its values filled in. A comment at its end must not swallow what follows. */
export function joinRaw(parts: readonly string[], values: readonly string[]): string {
  const text = parts.map((part, i) => part + (values[i] ?? "")).join("");
  return parts.some((part) => part.includes("--")) ? `${text}\n` : text;
}
