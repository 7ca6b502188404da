// Google Cloud Storage ignores S3's guard against overwriting. Its own is a header that may not be mixed with S3's
// signature, so a guarded upload is signed in Google's way, which differs from Amazon's only in its names.
import { createHash, createHmac } from "node:crypto";
import type { Access } from "./access.ts";

const [ALGORITHM, UNSIGNED] = ["GOOG4-HMAC-SHA256", "UNSIGNED-PAYLOAD"];

export const isGoogleHost = (endpoint: URL): boolean => /(^|\.)googleapis\.com$/.test(endpoint.hostname);

/** The headers of a PUT that succeeds only if the object does not exist. */
export function creatingHeaders(url: URL, { keys, region }: Access): Record<string, string> {
  const guard = { "x-goog-if-generation-match": "0" };
  if (!keys) return guard;
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  // In alphabetical order, as the signature needs them.
  const headers = { host: url.host, "x-goog-content-sha256": UNSIGNED, "x-goog-date": time, ...guard };
  const names = Object.keys(headers).join(";");
  const lines = Object.entries(headers).map(([name, value]) => `${name}:${value}`);
  const request = ["PUT", url.pathname, "", ...lines, "", names, UNSIGNED].join("\n");
  const scope = [time.slice(0, 8), region, "storage", "goog4_request"];
  const text = [ALGORITHM, time, scope.join("/"), createHash("sha256").update(request).digest("hex")].join(
    "\n",
  );
  const signature = [...scope, text].reduce<Buffer>(
    (key, part) => createHmac("sha256", key).update(part).digest(),
    Buffer.from(`GOOG4${keys.secretAccessKey}`),
  );
  const credential = [keys.accessKeyId, ...scope].join("/");
  return {
    ...headers,
    authorization: `${ALGORITHM} Credential=${credential}, SignedHeaders=${names}, Signature=${signature.toString("hex")}`,
  };
}
