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

export function quantile(figures: number[], share: number): number {
  return figures.toSorted((left, right) => left - right)[Math.floor(figures.length * share)] ?? NaN;
}

export function percentiles(times: number[]): string {
  return `p50 ${quantile(times, 0.5).toFixed(2)} ms, p95 ${quantile(times, 0.95).toFixed(2)} ms (${times.length} runs)`;
}

/** Prints Showroom's median and range, the peer's, and the ratio of the medians. */
export function compare<Run>(what: string, sides: Run[][], figureOf: (run: Run) => number): void {
  const [own = [], peers = []] = sides.map((runs) => runs.map(figureOf));
  const rounded = (figure: number) => Number(figure.toPrecision(figure < 1000 ? 3 : 4));
  const spread = (figures: number[]) => `${rounded(quantile(figures, 0.5))} (${rounded(Math.min(...figures))}–${rounded(Math.max(...figures))})`;
  console.log(`${what}: Showroom ${spread(own)}, peer ${spread(peers)}, ratio ${rounded(quantile(own, 0.5) / quantile(peers, 0.5))}`);
}
