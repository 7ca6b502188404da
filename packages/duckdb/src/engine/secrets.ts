// The statements that tell DuckDB how to reach a server: its keys, and its proxy.

import { type Bucket, objectAddress, type ProxyServer, proxySettings } from "@pintail/net";
import { quoteText } from "./text.ts";

function secret(prefix: string, type: string, scope: string, settings: Record<string, string>): string {
  const list = Object.entries({ SCOPE: scope, ...settings }).map(
    ([key, value]) => `${key} ${quoteText(value)}`,
  );
  return `CREATE OR REPLACE SECRET ${prefix}_${Buffer.from(scope).toString("hex")} (TYPE ${type}, ${list.join(", ")})`;
}

export function bucketScope(url: string): string {
  const { scheme, bucket } = objectAddress(url);
  return `${scheme}://${bucket}/`;
}

export function bucketSecret(url: string, bucket: Bucket, proxy?: ProxyServer): string {
  const { access, endpoint, isPathStyle } = bucket;
  return secret("bucket", url.startsWith("gs:") ? "gcs" : "s3", bucketScope(url), {
    ENDPOINT: `${endpoint.host}${endpoint.pathname.replace(/\/$/, "")}`,
    USE_SSL: String(endpoint.protocol === "https:"),
    URL_STYLE: isPathStyle ? "path" : "vhost",
    REGION: access.region,
    KEY_ID: access.keys?.accessKeyId ?? "",
    SECRET: access.keys?.secretAccessKey ?? "",
    SESSION_TOKEN: access.keys?.sessionToken ?? "",
    ...(proxy && proxySettings(proxy)),
  });
}

/** For the web addresses that start with `scope`. The longest scope wins. */
export const proxySecret = (scope: string, proxy: ProxyServer | undefined): string =>
  secret("proxy", "http", scope, proxySettings(proxy));
