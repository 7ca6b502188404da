// The library's messages name its options and methods, which are flags and SQL here.
import type { PintailError } from "@pintail/base";

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\{ overwrite: true \}/, "--overwrite"],
  [/(read\(\) )?the crs option/, "--input-crs"],
  [/the (layer|encoding) option/, "--$1"],
  [/([Cc])all makeValid\(\)/, "$1onvert with --make-valid"],
  [/with makeValid\(\)/, "with --make-valid"],
  [/with schema\(\), and convert with cast\(\)/, "with pintail info, and convert with CAST"],
  [/schema\(\) lists/, "pintail info lists"],
  [/inside the sql tag/, "after --where"],
  [/\b(min|max)Zoom\b/g, "--$1-zoom"],
];

export const forTerminal = (text: string): string =>
  PHRASES.reduce((said, [phrase, words]) => said.replace(phrase, words), text);

export function failureText({ code, problem, hint }: PintailError, words: readonly string[]): string {
  const [, option] = /^There is no option "(\w+)"/.exec(problem) ?? [];
  const flag = `--${option?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  if (words.includes(flag)) return `${flag} does not apply to this format. Leave it out.`;
  const [, quoted] = (code === "UNKNOWN_COLUMN" && /(".*?")/.exec(problem)) || [];
  const isInSql = quoted && words.some((word, i) => words[i - 1] === "--where" && word.includes(quoted));
  return forTerminal(`${problem} ${hint}${isInSql ? " In --where, text goes in single quotes." : ""}`);
}
