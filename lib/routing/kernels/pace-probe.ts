// A fixed task whose time shows the machine's pace. Its independent sums fill the core's units, so it slows
// down when another thread takes some. In JavaScript its time would also depend on how it was inlined.

export function paceProbe(seed: i32): i32 {
  let a = seed;
  let b = seed + 1;
  let c = seed + 2;
  let d = seed + 3;
  let e = seed + 4;
  let f = seed + 5;
  for (let step = 0; step < 16000; step++) {
    const value = step ^ seed;
    a += value;
    b ^= value + step;
    c += value >> 3;
    d ^= value << 2;
    e += value & step;
    f ^= step >> 1;
  }
  return a ^ b ^ c ^ d ^ e ^ f;
}
