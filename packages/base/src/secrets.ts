import { invalidArgument, messageOf } from "./errors.ts";

const secrets = new Set<string>();
/** A shorter one would blot out ordinary words. */
const SHORTEST = 6;

/** Notes text that no error may show. */
export function keepSecret(text: string | undefined): void {
  if (text && text.length >= SHORTEST) secrets.add(text);
}

/** The check of a key or token, which never shows what it was given. */
export function checkSecret(value: unknown, name: string): string {
  if (typeof value !== "string" || value === "")
    throw invalidArgument(`${name} is not text, or is empty.`, "Give it as a string.");
  keepSecret(value);
  return value;
}

/** The error itself, or if it quotes a secret, a new one that does not. */
export function withoutSecrets(error: unknown): unknown {
  const message = messageOf(error);
  const clean = [...secrets].reduce((text, secret) => text.replaceAll(secret, "***"), message);
  return clean === message ? error : new Error(clean);
}
