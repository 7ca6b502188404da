// Which proxy the environment names for an address.
import { BlockList, isIP } from "node:net";
import { invalidArgument, keepSecret } from "@pintail/base";

export interface ProxyServer {
  /** Without the name and password. */
  readonly url: URL;
  readonly username: string;
  readonly password: string;
}

const portOf = (url: URL): string => url.port || (url.protocol === "https:" ? "443" : "80");

/** The lower-case name wins, as it does in curl. */
const variable = (name: string): string =>
  (process.env[name.toLowerCase()] || process.env[name] || "").trim();

/** People paste passwords as they are, so a `%` that starts no escape stands for itself. */
function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Split by hand, since `URL` ends the password at a `/`, `?` or `#`. */
function partsOf(setting: string): { address: string; username: string; password: string } {
  const [, scheme = "http", username = "", password = "", host = ""] =
    /^(?:(\w+):\/\/)?(?:([^:]*)(?::(.*))?@)?(.*)$/s.exec(setting) ?? [];
  return { address: `${scheme}://${host}`, username, password };
}

/** Other programs read these variables too, and may quote them in errors. */
export function keepProxyPasswords(): void {
  for (const [name, setting = ""] of Object.entries(process.env)) {
    if (!/^(https?|all)_proxy$/i.test(name)) continue;
    const { username, password } = partsOf(setting.trim());
    for (const spelt of password ? [password, unescaped(password)] : []) {
      keepSecret(`${username}:${spelt}@`);
      keepSecret(spelt);
    }
  }
}

function isInNetwork(host: string, network: string, bits: number): boolean {
  const version = isIP(network);
  if (version === 0 || version !== isIP(host) || bits > (version === 4 ? 32 : 128)) return false;
  const [list, family] = [new BlockList(), version === 4 ? "ipv4" : "ipv6"] as const;
  list.addSubnet(network, bits, family);
  return list.check(host, family);
}

function covers(entry: string, url: URL): boolean {
  if (entry === "*") return true;
  const bare = (name: string): string => name.replace(/^\*?\.|^\[|\]$|\.$/g, "");
  const host = bare(url.hostname);
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return isInNetwork(host, bare(network), Number(bits));
  const [, name = entry, port = portOf(url)] = isIP(entry) ? [] : (/^(.+):(\d+)$/.exec(entry) ?? []);
  return port === portOf(url) && (host === bare(name) || (!isIP(host) && host.endsWith(`.${bare(name)}`)));
}

/** The entries of `NO_PROXY` that cover the address. */
export function exemptionsOf(url: URL): string[] {
  const entries = variable("NO_PROXY")
    .toLowerCase()
    .split(/[\s,]+/);
  return entries.filter((entry) => entry !== "" && covers(entry, url));
}

const variableFor = (protocol: string): string => (protocol === "https:" ? "HTTPS_PROXY" : "HTTP_PROXY");

export const hasProxy = (protocol: string): boolean => variable(variableFor(protocol)) !== "";

/** The proxy for `"http:"` or `"https:"`, whatever the host. */
export function proxyOfProtocol(protocol: string): ProxyServer | undefined {
  if (!hasProxy(protocol)) return undefined;
  keepProxyPasswords();
  const name = variableFor(protocol);
  const { address, username, password } = partsOf(variable(name));
  if (!/^https?:/i.test(address) || !URL.canParse(address))
    throw invalidArgument(
      `${name} is not the address of an HTTP proxy.`,
      'Set it to one like "http://name:password@host:3128", or list the server in NO_PROXY.',
    );
  return {
    url: new URL(new URL(address).origin),
    username: unescaped(username),
    password: unescaped(password),
  };
}

export function proxyFor(url: URL): ProxyServer | undefined {
  return hasProxy(url.protocol) && exemptionsOf(url).length === 0 ? proxyOfProtocol(url.protocol) : undefined;
}

/**
 * A proxy in DuckDB's words, as settings or as part of a secret. DuckDB parses only `host:port`, so a proxy with TLS or
 * an IPv6 address is left for its curl to find in the environment.
 */
export function proxySettings(proxy: ProxyServer | undefined): Record<string, string> {
  if (proxy?.url.protocol !== "http:" || proxy.url.hostname.includes(":")) return { http_proxy: "" };
  return {
    http_proxy: `${proxy.url.hostname}:${portOf(proxy.url)}`,
    http_proxy_username: proxy.username,
    http_proxy_password: proxy.password,
  };
}
