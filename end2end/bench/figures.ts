/** Prints the median and the range of some times in milliseconds. */
export function report(what: string, times: number[]): void {
  const sorted = times.map((time) => Number(time.toFixed(time < 100 ? 1 : 0))).sort((left, right) => left - right);
  console.log(`${what}: median ${sorted[sorted.length >> 1]} ms, from ${sorted[0]} to ${sorted.at(-1)} (${sorted.length} runs)`);
}

export async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

export function percentiles(times: number[]): string {
  const sorted = times.toSorted((left, right) => left - right);
  const at = (share: number) => sorted[Math.floor(sorted.length * share)]?.toFixed(1);
  return `p50 ${at(0.5)} ms, p95 ${at(0.95)} ms (${sorted.length} runs)`;
}
