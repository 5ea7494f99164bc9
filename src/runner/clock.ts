/** Milliseconds on a clock that never jumps, and that all threads of the process share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}
