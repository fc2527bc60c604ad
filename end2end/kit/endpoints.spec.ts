import { expect, open, press, test } from "./fixtures.ts";

test("bodies come as JSON, as a form or as a stream", async ({ request }) => {
  expect(await (await request.post("/api/echo", { data: { x: 1 } })).json()).toEqual({ x: 1 });
  expect(await (await request.patch("/api/echo", { form: { x: 2 } })).json()).toEqual({ x: 2 });
  expect(await (await request.put("/api/echo", { data: Buffer.alloc(3_000_000) })).text()).toBe("3000000 bytes");
  expect((await request.put("/api/echo", { data: Buffer.alloc(5_000_000) })).status()).toBe(413);
  expect(await (await request.get("/api/echo?x=3")).text()).toBe("0\n1\n2\n");
});

test("a wrong field is a problem that names it", async ({ request }) => {
  const response = await request.post("/api/echo", { data: { x: "one" } });
  expect(response.headers()["content-type"]).toBe("application/problem+json");
  expect(await response.json()).toMatchObject({ status: 422, errors: { x: expect.stringContaining("expected i32") } });
});

test("HEAD comes from GET, and a missing method is a 405 with Allow", async ({ request }) => {
  const head = await request.head("/api/greeting");
  expect([head.status(), head.headers()["content-type"], await head.text()]).toEqual([200, "application/json", ""]);
  for (const [path, allow] of Object.entries({ "/api/echo": "GET, HEAD, POST, PUT, PATCH", "/forms": "GET, HEAD, POST", "/long": "GET, HEAD" })) {
    const refusal = await request.delete(path);
    expect([refusal.status(), refusal.headers().allow]).toEqual([405, allow]);
  }
});

test("CORS is off until an endpoint opts in", async ({ request }) => {
  const from = (origin: string) => ({ origin, "sec-fetch-site": "cross-site", "access-control-request-method": "POST" });
  const allowedOrigin = async (path: string, origin: string) =>
    (await request.fetch(path, { method: "OPTIONS", headers: from(origin) })).headers()["access-control-allow-origin"];
  const friend = "https://friend.example";
  expect(await allowedOrigin("/api/shared", friend)).toBe(friend);
  expect(await allowedOrigin("/api/shared", "https://stranger.example")).toBeUndefined();
  expect(await allowedOrigin("/api/echo", friend)).toBeUndefined();
  expect((await request.post("/api/shared", { headers: from(friend), data: {} })).status()).toBe(200);
  expect((await request.post("/api/echo", { headers: from(friend), data: { x: 1 } })).status()).toBe(403);
  // A browser sends a form without asking first, so CORS has not vouched for it.
  expect((await request.post("/api/shared", { headers: from(friend), form: { x: 1 } })).status()).toBe(403);
});

test("Accept chooses between a page and an endpoint on one path", async ({ page, request }) => {
  const response = await request.get("/both");
  expect([await response.json(), response.headers().vary]).toEqual(["the endpoint", "accept"]);
  await page.goto("/both");
  await expect(page.getByRole("heading")).toHaveText("the page");
});

test("an app's own server function runs inside the hooks", async ({ page }) => {
  await open(page, "/both");
  await press(page, "Call");
  await expect(page.locator("#answer")).toHaveText("outer, inner at /api/trail");
});

test("one cookie that is not ASCII hides no other", async ({ example }) => {
  const response = await fetch(`${example.url}/api/greeting`, { headers: { cookie: "city=Zürich; name=Ada" } });
  expect(await response.text()).toContain("for Ada");
});
