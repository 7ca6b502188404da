import { invalidArgument, show } from "@pintail/base";

export const isInBucket = (path: string): boolean => /^(s3|gs):\/\//.test(path);

export const isRemote = (path: string): boolean => isInBucket(path) || /^https?:\/\//i.test(path);

/** A URL without the password or signature that it may carry. */
export function publicName(path: string): string {
  if (isInBucket(path) || !/^[a-z][a-z\d+.-]+:\/\//i.test(path)) return path;
  return path.replace(/\/\/[^/]*@/, "//").replace(/[?#].*/s, "");
}

export interface ObjectAddress {
  readonly scheme: "s3" | "gs";
  readonly bucket: string;
  readonly key: string;
}

export function objectAddress(url: string): ObjectAddress {
  const [, scheme, bucket, key = ""] = /^(s3|gs):\/\/([\w.-]+)(?:\/(.*))?$/s.exec(url) ?? [];
  // A request's path cannot say "." or "..", so it would reach another object.
  if (!bucket || /(^|\/)\.\.?(\/|$)/.test(key)) {
    const hint = 'Give "s3://bucket/folder/name", and put any keys in connect({ s3 }).';
    throw invalidArgument(`${show(url.replace(/\/\/.*@/, "//"))} is not the address of an object.`, hint);
  }
  return { scheme: scheme as "s3" | "gs", bucket, key };
}
