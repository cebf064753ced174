/**
 * Runs stages over interleaved frames, in place. All filters share a kernel's memory, and keep nothing in it between
 * calls. It holds the coefficients from index 0; `history` and `samples` are indices into it.
 */
export interface Kernel {
  /** The memory, with room for so many doubles. Growing it ends earlier views. */
  reserve(doubles: number): Float64Array;
  run(stages: number, history: number, samples: number, channels: number, frames: number): void;
}
