import { PASSWORD, expect, test } from "../showroom/fixtures.ts";
import { memoryOf } from "../support/process.ts";
import { report, timed } from "./figures.ts";

test.use({ settings: { SHOWROOM_RATE_LIMITS: "off" } });

function post(url: string, body: object): Promise<Response> {
  return fetch(url, { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) });
}

test("200 logins at once", async ({ site, user }) => {
  await user("Owner");
  let isRushing = true;
  const catalogue: number[] = [];
  const browsing = (async () => {
    while (isRushing) catalogue.push(await timed(async () => expect(await (await fetch(`${site.url}/products-display`)).text()).toContain("Products")));
  })();
  const logIn = async () => expect((await post(`${site.url}/api/v1/login`, { email: "owner@example.com", password: PASSWORD })).status).toBe(200);
  const all = await timed(() => Promise.all(Array.from({ length: 200 }, logIn))).finally(() => (isRushing = false));
  await browsing;
  console.log(`200 logins took ${Math.round(all)} ms; the app's peak memory was ${memoryOf(site.server.pid, "VmHWM")} MiB`);
  report("the catalogue meanwhile", catalogue);
});

test("known and unknown addresses take alike", async ({ site, user }) => {
  await user("Owner");
  const requests = {
    login: (email: string) => post(`${site.url}/api/v1/login`, { email, password: "a wrong password" }),
    reset: (email: string) => fetch(`${site.url}/forgot-password`, { method: "POST", body: new URLSearchParams({ email }), redirect: "manual" }),
  };
  for (const [what, request] of Object.entries(requests)) {
    const times = { owner: [] as number[], nobody: [] as number[] };
    for (let run = 0; run < 100; run++) {
      for (const [name, own] of Object.entries(times)) own.push(await timed(async () => (await request(`${name}@example.com`)).text()));
    }
    report(`${what}, known address`, times.owner);
    report(`${what}, unknown address`, times.nobody);
  }
});

test("a suspension closes a socket", async ({ user }) => {
  const admin = await user("Owner", "admin");
  const times: number[] = [];
  for (let run = 0; run < 5; run++) {
    const customer = await user(`Customer ${run}`);
    const opening = customer.page.waitForEvent("websocket").then(async (socket) => (await socket.waitForEvent("framereceived"), socket));
    await customer.open("/about");
    const closed = (await opening).waitForEvent("close");
    times.push(await timed(() => Promise.all([closed, admin.page.request.post(`/admin/people/${customer.id}?/suspend`, { form: { days: "1" }, maxRedirects: 0 })])));
  }
  report("from the request to the closed socket", times);
});
