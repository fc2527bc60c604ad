import { PASSWORD, type Person, expect, test } from "../showroom/fixtures.ts";
import { nth } from "../support/accounts.ts";
import { watchRequests } from "../support/browser.ts";
import { cpuOf, postgresOf } from "./cpu.ts";

const MESSAGES = 200;

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

test("all that a message costs the server, with its page open on both sides", async ({ site, visitor }) => {
  site.command(["seed", "--users", "10000", "--messages", "200000", "--password-stdin"], PASSWORD);
  await site.sql`vacuum`;
  const people = [await visitor(), await visitor()];
  for (const [index, person] of people.entries()) person.id = (await person.post("/login", { email: `user${index + 1}@example.com`, password: PASSWORD })).id;
  const path = await nth(people, 0).chatWith(nth(people, 1));
  for (const person of people) await person.open(path);
  const talk = async (count: number) => {
    for (let turn = 0; turn < count; turn++) {
      const [writer, reader] = (turn % 2 ? people : people.toReversed()) as [Person, Person];
      await writer.say(`Message ${turn} of ${count}`);
      await expect(reader.page.getByRole("log")).toContainText(`Message ${turn} of ${count}`);
      await expect(writer.page.getByRole("log").locator(".bubble.own").last()).toContainText(" · Read");
    }
  };
  await talk(10);
  const cpu = () => [cpuOf(site.server.pid), cpuOf(postgresOf(site))];
  const [requests, before] = [people.map(({ page }) => watchRequests(page, "fetch")), cpu()];
  await talk(MESSAGES);
  const [app, postgres] = cpu().map((used, index) => ((used - nth(before, index)) / MESSAGES).toFixed(2));
  const loads = requests.flat().filter((each) => each === "/_kit/load");
  console.log(`for each message: ${requests.flat().length / MESSAGES} requests, of which ${loads.length / MESSAGES} load a page's data again`);
  console.log(`  and ${app} ms of CPU in the app, and ${postgres} ms in Postgres`);
});
