// Where a bucket is, and which keys open it.
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import {
  check,
  checkOptions,
  checkSecret,
  invalidArgument,
  isPlainObject,
  keepSecret,
  show,
} from "@pintail/base";

export interface S3Options {
  /** The bucket's region. @default `AWS_REGION`, the profile's, or `"us-east-1"` */
  region?: string;
  /** Like `"https://minio.example.org:9000"`, for a store other than Amazon's. */
  endpoint?: string;
  /** Whether the bucket's name goes in the path or in the host. @default `"path"` if there is an endpoint */
  urlStyle?: "path" | "vhost";
  /** The name of a key. @default `AWS_ACCESS_KEY_ID`, or the profile's */
  accessKeyId?: string;
  /** The key's secret. @default `AWS_SECRET_ACCESS_KEY`, or the profile's */
  secretAccessKey?: string;
  /** For a temporary key. @default `AWS_SESSION_TOKEN`, or the profile's */
  sessionToken?: string;
  /** A profile in AWS's credentials and config files. */
  profile?: string;
  /** Sends no keys, even if the environment has some. */
  anonymous?: boolean;
  /** `"chain"` looks everywhere that AWS's own tools do, including single sign-on and an instance role. */
  credentials?: "chain";
}

export interface Keys {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
}

export interface Access {
  /** Undefined for Amazon's own, whose host depends on the region. */
  readonly endpoint: URL | undefined;
  readonly region: string;
  readonly urlStyle: S3Options["urlStyle"];
  readonly keys: Keys | undefined;
  /** It was set up as Google's store, though perhaps at another endpoint. */
  readonly isGoogle?: boolean;
}

function endpointOf(text: string): URL {
  const scheme = /^(localhost|127(\.\d+){3}|\[::1\])(:|\/|$)/.test(text) ? "http" : "https";
  const full = /^https?:\/\//i.test(text) ? text : `${scheme}://${text}`;
  if (URL.canParse(full) && !full.includes("@") && full.split("://").length === 2) return new URL(full);
  throw invalidArgument("The endpoint is not a plain web address.", 'Give one like "https://host:9000".');
}

export function checkS3Options(value: unknown, name: string): S3Options {
  if (!isPlainObject(value)) throw invalidArgument(`${name} is not an object.`, "Give { region, … }.");
  const options = checkOptions(value, {
    region: check.that<string>('a region such as "eu-west-1"', (one) => /^[\w-]+$/.test(String(one))),
    endpoint: (one, key) => endpointOf(check.text(one, key)).href,
    urlStyle: check.oneOf("path", "vhost"),
    accessKeyId: checkSecret,
    secretAccessKey: checkSecret,
    sessionToken: checkSecret,
    profile: check.text,
    anonymous: check.boolean,
    credentials: check.oneOf("chain"),
  });
  const { accessKeyId, secretAccessKey, anonymous, profile, credentials } = options;
  if (!accessKeyId !== !secretAccessKey)
    throw invalidArgument("Only one of accessKeyId and secretAccessKey is set.", "Give both, or neither.");
  if ([accessKeyId, anonymous, profile ?? credentials].filter(Boolean).length > 1)
    throw invalidArgument(`${name} has several ways to sign in.`, "Give keys, a profile, or anonymous.");
  return options;
}

/** The settings under one heading of an INI file, or undefined if it has no such heading. */
async function section(file: string, heading: string): Promise<Record<string, string> | undefined> {
  const settings: Record<string, string> = {};
  let [isFound, isInside] = [false, false];
  for (const line of (await readFile(file, "utf8").catch(() => "")).split(/\r?\n/)) {
    const title = /^\s*\[\s*(.*?)\s*\]/.exec(line)?.[1];
    if (title !== undefined) isInside = title.replace(/^profile\s+/, "") === heading;
    if (!isInside) continue;
    const [, key, value = ""] = /^(\w+)\s*=\s*(.*?)\s*$/.exec(line) ?? [];
    isFound = true;
    if (key) settings[key.toLowerCase()] = value;
  }
  return isFound ? settings : undefined;
}

async function profileSettings(named: string | undefined): Promise<Record<string, string | undefined>> {
  const { AWS_CONFIG_FILE, AWS_SHARED_CREDENTIALS_FILE } = process.env;
  const files = [
    AWS_CONFIG_FILE || join(homedir(), ".aws", "config"),
    AWS_SHARED_CREDENTIALS_FILE || join(homedir(), ".aws", "credentials"),
  ];
  const sections = await Promise.all(files.map((file) => section(file, named ?? "default")));
  if (named !== undefined && !sections.some(Boolean))
    throw invalidArgument(
      `There is no AWS profile ${show(named)}.`,
      `Look in ${files.join(" and ")}.`,
      named,
    );
  return Object.assign({}, ...sections);
}

export function keysOf(
  accessKeyId?: string,
  secretAccessKey?: string,
  sessionToken?: string,
): Keys | undefined {
  if (!accessKeyId || !secretAccessKey) return undefined;
  for (const secret of [accessKeyId, secretAccessKey, sessionToken]) keepSecret(secret);
  return { accessKeyId, secretAccessKey, sessionToken: sessionToken || undefined };
}

/** Google's store takes the same requests, with its own HMAC keys. AWS's variables and files do not apply. */
export function googleAccess(options: S3Options): Access {
  return {
    endpoint: endpointOf(options.endpoint ?? "storage.googleapis.com"),
    region: options.region ?? "auto",
    urlStyle: options.urlStyle,
    keys: keysOf(options.accessKeyId, options.secretAccessKey),
    isGoogle: true,
  };
}

export async function amazonAccess(
  options: S3Options,
  fromChain: (profile?: string) => Promise<Keys>,
): Promise<Access> {
  const { env } = process;
  const given = keysOf(options.accessKeyId, options.secretAccessKey, options.sessionToken);
  const inEnvironment =
    options.profile === undefined
      ? keysOf(env.AWS_ACCESS_KEY_ID, env.AWS_SECRET_ACCESS_KEY, env.AWS_SESSION_TOKEN)
      : undefined;
  const isSettled = Boolean(given ?? inEnvironment ?? options.anonymous);
  const profile = await profileSettings(
    options.profile ?? (isSettled ? undefined : env.AWS_PROFILE || undefined),
  );
  let keys =
    given ??
    inEnvironment ??
    keysOf(profile.aws_access_key_id, profile.aws_secret_access_key, profile.aws_session_token);
  if (options.credentials === "chain") keys = await fromChain(options.profile);
  else if (!keys && options.profile !== undefined) {
    const hint = 'For single sign-on or a role, also give credentials: "chain".';
    throw invalidArgument(`The AWS profile ${show(options.profile)} holds no keys.`, hint, options.profile);
  }
  const endpoint =
    options.endpoint || env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || profile.endpoint_url;
  return {
    endpoint: endpoint ? endpointOf(endpoint) : undefined,
    region: options.region || env.AWS_REGION || env.AWS_DEFAULT_REGION || profile.region || "us-east-1",
    urlStyle: options.urlStyle,
    keys: options.anonymous ? undefined : keys,
  };
}
