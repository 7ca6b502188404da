export { checkS3Options, type S3Options } from "./access.ts";
export { isInBucket, isRemote, objectAddress, publicName } from "./address.ts";
export { Bucket } from "./bucket.ts";
export type { RemoteFile } from "./remote.ts";
