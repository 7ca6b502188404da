import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";

const live = new Set<string>();

function remove(path: string): void {
  live.delete(path);
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Windows will not delete a file that is still open. It is left for the system to clear.
  }
}

const orphans = new FinalizationRegistry(remove);
let clearsAtExit = false;

/** A private temporary folder. It is made on first use, and goes when this object is collected or the process ends. */
export class WorkFolder {
  private readonly parent: string;
  private root: string | undefined;
  private folders = 0;

  constructor(parent = tmpdir()) {
    this.parent = parent;
  }

  /** A path for a file of this name, in a new subfolder. */
  place(name: string): string {
    if (this.root === undefined) {
      mkdirSync(this.parent, { recursive: true });
      this.root = mkdtempSync(join(this.parent, "pintail-files-"));
      if (!clearsAtExit) process.once("exit", () => live.forEach(remove));
      clearsAtExit = true;
      live.add(this.root);
      orphans.register(this, this.root);
    }
    const folder = join(this.root, String(this.folders++));
    mkdirSync(folder);
    return join(folder, name);
  }

  isNamedIn(text: string): boolean {
    return this.root !== undefined && text.includes(basename(this.root));
  }

  remove(): void {
    if (this.root !== undefined) remove(this.root);
    this.root = undefined;
  }
}
