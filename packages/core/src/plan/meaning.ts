/**
 * What a verb knows of a column that it made, beyond its type. Maps choose their colours and units by it.
 * It stays with the values as they are, and any arithmetic on them leaves it behind.
 */
export type Meaning =
  | { readonly kind: "measure" /** As a legend writes it, such as "km²". */; readonly unit: string }
  | { readonly kind: "cluster" | "hot spot" }
  | { readonly kind: "level" /** The column that was contoured. */; readonly of: string };

export const withMeaning = <T extends object>(value: T, meant: Meaning | undefined): T =>
  meant ? { ...value, meaning: meant } : value;
