export type Random = () => number;

/** Numbers between 0 and 1, from a seed in that range. It is SplitMix32, twice for each so that all 53 bits vary. */
export function seeded(share: number): Random {
  let state = Math.floor(share * 2 ** 32) | 0;
  const word = (): number => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (mixed ^ (mixed >>> 15)) >>> 0;
  };
  return () => (word() * 2 ** 21 + (word() >>> 11) + 0.5) / (2 ** 53 + 2);
}
