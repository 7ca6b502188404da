export { abortable, abortError, type ResultOptions, throwIfAborted } from "./abort.ts";
export { encodedParts, encodeFailure } from "./carried-errors.ts";
export { type Check, type Checked, check, checkOptions, isPlainObject } from "./check.ts";
export {
  asAsyncVerb,
  asVerb,
  blame,
  type ErrorCode,
  invalidArgument,
  messageOf,
  PintailError,
  show,
  showList,
} from "./errors.ts";
export { heapMeter, requireHeap, STREAM_HINT } from "./heap.ts";
export { HOME, installed, pathOfInstalled, unpackedText } from "./installed.ts";
export { caseSafeNames, nearNames, quoteName, suggest, unknownColumn } from "./names.ts";
export { setOwn, toRecords } from "./records.ts";
export { remembered } from "./remembered.ts";
export { checkSecret, keepSecret, withoutSecrets } from "./secrets.ts";
export { checkDuration, type Duration, secondsIn } from "./time.ts";
export {
  divertWarnings,
  emitWarning,
  listenerFor,
  type Warning,
  Warnings,
  warnListener,
} from "./warnings.ts";
