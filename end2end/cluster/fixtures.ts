import { test as base } from "../showroom/fixtures.ts";
import { type Bus, Cluster } from "./cluster.ts";

export const test = base.extend<{ bus: Bus; cluster: Cluster }>({
  bus: ["Postgres", { option: true }],
  cluster: async ({ site, bus }, use) => {
    const cluster = new Cluster(site, bus);
    await cluster.start();
    await use(cluster);
    await cluster.stop();
  },
});

/** Declares the tests once for each bus. */
export function onEachBus(declare: () => void): void {
  for (const bus of ["Postgres", "NATS"] as const) {
    test.describe(`on ${bus}`, () => {
      test.use({ bus });
      declare();
    });
  }
}
