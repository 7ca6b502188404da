import { AGAINST_PEERS } from "./against-peers.ts";
import { AGAINST_TURF } from "./against-turf.ts";

export const ANALYSIS = [...AGAINST_PEERS, ...AGAINST_TURF];
