export { bytesAt, renamedIn, unreadable } from "./bytes.ts";
export {
  type CommonReadOptions,
  chooseLayer,
  eachFile,
  type Format,
  type Reader,
  type Writer,
  type Written,
} from "./format.ts";
export { isoTime } from "./iso-time.ts";
export {
  inHilbertOrder,
  keepRows,
  lossesIn,
  type PossibleLoss,
  requireColumns,
  settled,
} from "./output.ts";
export { checkEncoding, decoderFor, encodingNamed, markedEncoding, textChunks } from "./text.ts";
export type { WorkFolder } from "./work-folder.ts";
