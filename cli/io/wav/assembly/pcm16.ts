// AssemblyScript. Converts 16-bit PCM to doubles and back, four samples at a time, so both may run up to three over.

export const PIECE_SAMPLES: i32 = 2048;
export const DOUBLES: usize = memory.data(8 * PIECE_SAMPLES, 16);
export const WORDS: usize = memory.data(2 * PIECE_SAMPLES, 16);

const FULL_SCALE: f64 = 32768;
/** 1.5 × 2^52. Adding it rounds to nearest, ties to even, and leaves the integer in the double's low 32 bits. */
const ROUNDER: f64 = 6755399441055744;

export function decode(count: usize): void {
  const step = f64x2.splat(1 / FULL_SCALE);
  for (let n: usize = 0; n < count; n += 4) {
    const levels = v128.load_ext<i16>(WORDS + 2 * n);
    const upper = i64x2.shuffle(levels, levels, 1, 1);
    v128.store(DOUBLES + 8 * n, f64x2.mul(f64x2.convert_low_i32x4_s(levels), step));
    v128.store(DOUBLES + 8 * n, f64x2.mul(f64x2.convert_low_i32x4_s(upper), step), 16);
  }
}

/** Gives how many samples were clipped. */
export function encode(count: usize): i32 {
  let clipped = 0;
  for (let n: usize = 0; n < count; n += 4) {
    const levels = i32x4.shuffle(rounded(DOUBLES + 8 * n), rounded(DOUBLES + 8 * n + 16), 0, 2, 4, 6);
    const words = i16x8.narrow_i32x4_s(levels, levels);
    v128.store_lane<i64>(WORDS + 2 * n, words, 0);
    clipped += popcnt(i32x4.bitmask(i32x4.ne(levels, i32x4.extend_low_i16x8_s(words))));
  }
  return clipped;
}

/** Two levels, held to twice full scale so that they fit 32 bits and still count as clipped. */
function rounded(address: usize): v128 {
  const held = f64x2.pmin(f64x2.pmax(v128.load(address), f64x2.splat(-2)), f64x2.splat(2));
  return f64x2.add(f64x2.mul(held, f64x2.splat(FULL_SCALE)), f64x2.splat(ROUNDER));
}
