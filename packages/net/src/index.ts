export {
  type Access,
  amazonAccess,
  checkS3Options,
  googleAccess,
  type Keys,
  keysOf,
  type S3Options,
} from "./access.ts";
export { isInBucket, isRemote, objectAddress, publicName } from "./address.ts";
export { Bucket, type StoredObject } from "./bucket.ts";
export { getFromWeb, persistently, refusal } from "./http.ts";
export {
  exemptionsOf,
  hasProxy,
  keepProxyPasswords,
  type ProxyServer,
  proxyFor,
  proxyOfProtocol,
  proxySettings,
} from "./proxy.ts";
export type { Outgoing } from "./transport.ts";
export { checkHeaders } from "./transport.ts";
