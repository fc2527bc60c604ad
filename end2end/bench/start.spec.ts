import { expect, test } from "../showroom/fixtures.ts";
import { report, timed } from "./figures.ts";

test("ready on an existing database", async ({ site }) => {
  for (const signal of ["SIGTERM", "SIGKILL"] as const) {
    const times: number[] = [];
    for (let run = 0; run < 5; run++) {
      await site.server.stop(signal);
      times.push(
        await timed(async () => {
          await site.start();
          expect((await fetch(`${site.url}/readyz`)).status).toBe(200);
        }),
      );
    }
    report(`ready after ${signal}`, times);
  }
});

test("what a first visit downloads", async ({ user }) => {
  for (const [index, path] of ["/products-display", "/chat", "/products-maintenance"].entries()) {
    const person = await user(`Editor ${index}`, "editor");
    await person.open(path);
    const files = await person.page.evaluate(() =>
      performance.getEntriesByType("resource").map((entry) => ({ name: entry.name, bytes: (entry as PerformanceResourceTiming).encodedBodySize })),
    );
    const kilobytes = (extension: string): string =>
      (files.filter(({ name }) => name.endsWith(extension)).reduce((sum, { bytes }) => sum + bytes, 0) / 1000).toFixed(1);
    console.log(`${path}, brotli: wasm ${kilobytes(".wasm")} kB, JavaScript ${kilobytes(".js")} kB, CSS ${kilobytes(".css")} kB`);
  }
});
