// Writes the reference from the doc comments, so that the two cannot drift apart.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./commands.mjs";
import { referencePages } from "./reference/pages.mjs";

const [docs, pages] = [join(ROOT, "docs"), referencePages()];
rmSync(join(docs, "reference"), { recursive: true, force: true });
mkdirSync(join(docs, "reference"));
for (const [path, text] of Object.entries(pages)) writeFileSync(join(docs, path), text);
