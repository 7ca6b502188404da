import { appendFile } from "node:fs/promises";
import { isPlainObject } from "@pintail/base";
import type { Bbox } from "@pintail/geometry";
import type { ServiceRequest } from "@pintail/io";
import type { Client, Json } from "./client.ts";

/** A file that pages are added to. It keeps count, so that none is missed or taken twice. */
export class PageFile {
  readonly file: string;
  count = 0;
  total: number | undefined;
  private readonly client: Client;
  /** In several sets, as one holds only 16 million. */
  private readonly ids = Array.from({ length: 16 }, () => new Set<string>());

  constructor(client: Client, ending: string, total?: number) {
    this.client = client;
    this.file = client.request.folder.place(`data${ending}`);
    this.total = total;
  }

  get isFull(): boolean {
    return this.total !== undefined && this.count >= this.total;
  }

  /** Whether any of these features came on an earlier page. */
  repeats(ids: readonly unknown[]): boolean {
    return ids.some((id) => id !== undefined && this.setOf(id).has(String(id)));
  }

  /** `ids` has one for each feature, which may be undefined. */
  async add(bytes: Uint8Array | string, ids: readonly unknown[] = []): Promise<void> {
    // Ids that repeat within one page are not ones that tell features apart.
    const areDistinct = new Set(ids).size === ids.length;
    if (areDistinct && this.repeats(ids))
      throw this.client.failure(
        "it gave a feature twice, so its pages are in no steady order",
        "Give it an order in the address, with sortby or orderByFields, or ask for larger pages.",
      );
    for (const id of areDistinct ? ids : []) if (id !== undefined) this.setOf(id).add(String(id));
    await appendFile(this.file, bytes);
    this.count += ids.length;
    if (this.total)
      this.client.request.engine.options.onProgress?.({
        percentage: Math.min(100, (100 * this.count) / this.total),
      });
  }

  /** JSON pages lie one after another, just as they came. */
  addJson(bytes: Buffer, ids: readonly unknown[]): Promise<void> {
    return this.add(Buffer.concat([bytes.subarray(bytes.indexOf("{")), Buffer.from("\n")]), ids);
  }

  requireWhole(): void {
    if (this.total === undefined || this.count === this.total) return;
    throw this.client.failure(
      `it has ${this.total} features by its own count, but gave ${this.count}`,
      "If the data was changing, try again. Some services give no more than a set number; ask for less with bbox.",
    );
  }

  private setOf(id: unknown): Set<string> {
    const text = String(id);
    return this.ids[text.charCodeAt(text.length - 1) & 15] as Set<string>;
  }
}

export const countIn = (value: unknown): number | undefined =>
  /^\d+$/.test(String(value)) ? Number(value) : undefined;

export const featuresIn = ({ features }: Json): Json[] | undefined =>
  Array.isArray(features) ? features.filter(isPlainObject) : undefined;

/** An id beyond 2^53 has been rounded by parsing, and so may look like another. */
export const idOf = ({ id }: Json): unknown =>
  typeof id === "string" || Number.isSafeInteger(id) ? id : undefined;

/** A box that crosses 180° is not sent, as few services take one. */
export const plainWindow = ({ window }: ServiceRequest): Bbox | undefined =>
  window && window[0] <= window[2] && window.every(Number.isFinite) ? window : undefined;
