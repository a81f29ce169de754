const STATE_WORDS = 312;
const MIDDLE_WORD = 156;
const LOWER_BITS = 0x7fffffffn;

/** The 64-bit Mersenne Twister of Matsumoto and Nishimura. Seed 0 starts with 2947667278772165694. */
export function mt19937x64(seed: number): () => bigint {
  // Stores into this array wrap modulo 2^64.
  const state = new BigUint64Array(STATE_WORDS);
  state[0] = BigInt(seed);
  for (let i = 1; i < STATE_WORDS; i++) {
    state[i] = 6364136223846793005n * (state[i - 1] ^ (state[i - 1] >> 62n)) + BigInt(i);
  }
  let position = 0;
  return () => {
    const following = (position + 1) % STATE_WORDS;
    const joined = (state[position] & ~LOWER_BITS) | (state[following] & LOWER_BITS);
    const twist = joined & 1n ? 0xb5026f5aa96619e9n : 0n;
    let word = state[(position + MIDDLE_WORD) % STATE_WORDS] ^ (joined >> 1n) ^ twist;
    state[position] = word;
    position = following;
    word ^= (word >> 29n) & 0x5555555555555555n;
    word ^= (word << 17n) & 0x71d67fffeda60000n;
    word ^= (word << 37n) & 0xfff7eee000000000n;
    return word ^ (word >> 43n);
  };
}
