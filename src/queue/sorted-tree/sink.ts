/**
 * JavaScript has no prefetch instruction, but a load whose result nothing waits for is one: cache lines that are asked for
 * together arrive little later than one. Such loads are stored here, only so that the compiler cannot drop them.
 */
export const sink: Float64Array = new Float64Array(1);
