import { messageOf, PintailError, show, throwIfAborted } from "@pintail/base";
import { bytesAt, encodingNamed, markedEncoding, textChunks, unreadable } from "@pintail/io";

const MOST_DEPTH = 250;

export interface XmlVisitor {
  /** Names come without their namespace prefix. `space` is the namespace, or the prefix if none is declared for it. */
  open?(name: string, attributes: Readonly<Record<string, string>>, space: string): void;
  text?(text: string): void;
  /** `text` is what stands between the last tag and this one. */
  close?(name: string, text: string): void;
  /** Called between pieces of the file. */
  pause?(): Promise<void>;
}

type Namespaces = ReadonlyMap<string, string>;

/** The parser's own tracking would refuse a prefix that is never declared, as gx: often is not. */
function namespacesIn(attributes: Readonly<Record<string, string>>, outer: Namespaces): Namespaces {
  let own: Map<string, string> | undefined;
  for (const key in attributes) {
    if (key !== "xmlns" && !key.startsWith("xmlns:")) continue;
    own ??= new Map(outer);
    own.set(key.slice("xmlns:".length), attributes[key] as string);
  }
  return own ?? outer;
}

async function declaredEncoding(file: string): Promise<string | undefined> {
  const name = /^\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)/.exec(
    (await bytesAt(file, 0, 200)).toString("latin1"),
  )?.[1];
  return name && !/^utf-?(16|32)/i.test(name) ? encodingNamed(name) : undefined;
}

/** Walks a file in bounded memory, and refuses one that is not whole. Entities of the file's own are never expanded. */
export async function visitXml(
  file: string,
  visitor: XmlVisitor,
  {
    encoding,
    signal,
  }: { readonly encoding?: string | undefined; readonly signal?: AbortSignal | undefined } = {},
): Promise<void> {
  const parser = new (await import("saxes")).SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let [text, hasStarted] = ["", false];
  const scopes: Namespaces[] = [new Map()];
  const gather = (more: string): void => {
    text += more;
    visitor.text?.(more);
  };
  parser.on("text", gather);
  parser.on("cdata", gather);
  parser.on("opentag", ({ name, attributes }) => {
    if (scopes.length > MOST_DEPTH) {
      throw new PintailError("LIMIT_EXCEEDED", `${show(file)} has elements nested over ${MOST_DEPTH} deep.`, {
        hint: "Check for tags that are never closed.",
        value: file,
      });
    }
    text = "";
    const scope = namespacesIn(attributes as Record<string, string>, scopes.at(-1) as Namespaces);
    scopes.push(scope);
    const prefix = name.slice(0, Math.max(0, name.indexOf(":")));
    visitor.open?.(local(name), attributes as Record<string, string>, scope.get(prefix) ?? prefix);
  });
  parser.on("closetag", ({ name }) => {
    scopes.pop();
    visitor.close?.(local(name), text);
  });
  parser.on("error", (error) => {
    throw unreadable(file, `it is not valid XML, at line ${messageOf(error).replace(/:\d+:/, ":")}`);
  });
  for await (const piece of textChunks(
    file,
    (await markedEncoding(file)) ?? encoding ?? (await declaredEncoding(file)),
  )) {
    throwIfAborted(signal);
    parser.write(hasStarted ? piece : piece.trimStart());
    hasStarted = true;
    await visitor.pause?.();
  }
  parser.close();
}
