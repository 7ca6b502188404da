// The compiled libraries, and gRPC, stay in node_modules. They are loaded by names that no bundler follows, so an
// application that is bundled needs no settings for them.
import nodeModule from "node:module";
import { join } from "node:path";
import { messageOf, PintailError } from "./errors.ts";

/** The file that this code runs from. A bundle in CommonJS has no `import.meta`. */
export const HOME: string = import.meta.url ?? __filename;

/** Node's own. Jest puts a subclass in its place, whose `require` cannot load an ES module. */
function ownModule(): typeof nodeModule {
  const given = process.getBuiltinModule?.("node:module") ?? nodeModule;
  const parent = Object.getPrototypeOf(given);
  return parent?.createRequire ? parent : given;
}

const requireFrom = (file: string): NodeJS.Require => Reflect.get(ownModule(), "createRequire")(file);

/** Under pnpm, a bundle can see Pintail but not what Pintail depends on. */
export function pathOfInstalled(name: string): string {
  const places = [HOME, join(process.cwd(), "index.js")].flatMap((file) => [
    () => file,
    () => requireFrom(file).resolve("pintail/package.json"),
  ]);
  let cause: unknown;
  for (const place of places) {
    try {
      return requireFrom(place()).resolve(name);
    } catch (error) {
      cause ??= error;
    }
  }
  throw new PintailError("EXTENSION", `The package ${name} is not installed.`, {
    hint: "A bundle does not hold it. Deploy node_modules too, with pintail installed in it.",
    cause,
  });
}

export function installed<Exports>(name: string): Exports {
  const path = pathOfInstalled(name);
  try {
    return requireFrom(HOME)(path);
  } catch (cause) {
    throw new PintailError(
      "EXTENSION",
      `The package ${name} did not load: ${messageOf(cause).split("\n")[0]}`,
      {
        hint: "Run npm install on the platform that the program runs on, and do not omit optional dependencies.",
        cause,
      },
    );
  }
}

/** One of the long texts that the build puts in the package. */
export const unpackedText = (packed: string): string =>
  installed<typeof import("node:zlib")>("node:zlib").gunzipSync(Buffer.from(packed, "base64")).toString();
