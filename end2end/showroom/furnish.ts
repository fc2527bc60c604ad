import { randomUUID } from "node:crypto";
import type { Mailbox } from "../support/mailbox.ts";
import { PASSWORD, PIXEL, type Installation, type Person, expect } from "./fixtures.ts";

/** Puts something on every page, with the longest names that are allowed, and gives the pages' paths. */
export async function furnish(admin: Person, other: Person, mailbox: Mailbox, site: Installation): Promise<string[]> {
  const { request } = admin.page;
  const long = "Supercalifragilistic".repeat(15);
  const details = "Made of **brass**.\n\n- Burns for 20 hours\n- [Care](https://example.com)";
  await admin.post("/products", { number: "1", name: "Brass lantern", details, price: "49.5", stock: 3, category: "Lighting", contact: admin.id });
  await admin.post("/products", { number: "1-L", name: "Brass lantern, large", price: "69", stock: 0, variant_of: "1" });
  await admin.post("/products", { number: "9".repeat(64), name: long, details: long, price: "999999999", category: long.slice(0, 200) });
  await admin.post("/products", { number: "2", name: `Old ${long.slice(0, 200)}` });
  await admin.api("DELETE", "/products/2");
  await admin.api("PATCH", "/products/1", { price: "52", sale_price: "45", brand: "Lumo", tags: ["brass"], translations: { de: { name: "Messinglaterne" } }, attributes: { Colour: "Gold", [long.slice(0, 100)]: long } });
  for (const name of ["Colour", long.slice(0, 100)]) await admin.api("PATCH", `/attributes/${name}`, { public: true });
  const batch = (await (await request.post(`/api/v1/picture-batches?name=${long}.gif`, { data: PIXEL })).json()) as { id: string };
  await request.post("/api/v1/products/1/pictures?alt=A+lantern", { data: await admin.page.screenshot() });
  await request.post(`/api/v1/products/1/documents?name=${long}.pdf&title=${long.slice(0, 200)}`, { data: Buffer.from("%PDF-1.4") });
  await admin.api("PATCH", "/categories/Lighting", { title: "Lamps and lanterns", description: `For **every** room. ${long}` });
  await request.post("/admin/site?/home", { form: { headline: long.slice(0, 120), introduction: long, categories: "Lighting", products: `1\n${"9".repeat(64)}` } });
  await request.post("/admin/site?/set_banner", { multipart: { banner: { name: "banner.png", mimeType: "image/png", buffer: await admin.page.screenshot() } } });
  await request.post("/admin/site?/footer", { form: { address: `1 Quay Street\n${long}`, phone: "+44 20 7946 0000", email: "shop@example.com", opening_hours: long.slice(0, 200) } });
  await request.post("/admin/site?/add_page", { form: { title: long.slice(0, 100), slug: "terms", body: `## Returns\n\n${details}\n\n${long}` } });
  const comment = await other.post("/products/1/comments", { body: `Is it waterproof? ${long}` });
  await admin.post("/products/1/comments", { body: "Yes.", parent: comment.id });
  const upload = await request.post("/api/v1/imports?name=prices.csv", { data: Buffer.from(`SKU,Name,Price,Colour\n1,Lantern,50,red\n3,${long},call us,\n`) });
  const imported = ((await upload.json()) as { id: string }).id;
  await expect.poll(async () => (await admin.api<{ state: string }>("GET", `/imports/${imported}`)).state).not.toBe("checking");

  const chat = await admin.chatWith(other);
  const api = chat.replace("chat", "conversations");
  await other.send(chat, `Do you have this one? https://example.com/${long}`, { product: "1" });
  await admin.send(chat, "Yes, three of them.", { reply_to: 1 });
  await admin.api("PATCH", `${api}/messages/2`, { pinned: true });
  await request.post(`/api/v1${api}/messages/1/report`, { data: { reason: "A strange link" } });
  const room = await admin.post("/rooms", { name: long.slice(0, 100), public: true });
  await admin.api("PUT", `/rooms/${room.id}/members/${other.id}`, {});
  await other.send(`/chat/${room.id}`, "Hello, all");

  const organisation = `/organisations/${(await admin.post("/organisations", { name: long.slice(0, 200) })).id}`;
  for (const member of [admin, other]) await admin.api("PUT", `${organisation}/members/${member.id}`, { role: "owner" });
  await admin.post(`${organisation}/invitations`, { email: "buyer@example.com" });
  await admin.post("/products", { number: "5", name: long, organisations: [organisation.slice(15)] });
  await admin.api("PUT", `${organisation}/prices/5`, { price: "999999999" });
  await admin.api("PUT", `${organisation}/discounts/${long.slice(0, 200)}`, { percent: "12.5" });

  const items = [{ number: "1-L", quantity: 3 }, { number: "9".repeat(64), quantity: 999_999 }];
  for (const form of items) await request.post("/quote?/add", { form });
  await admin.api("PUT", "/synonyms", { groups: [["sofa", "couch"]] });
  await other.post("/missed-searches", { search: `flying ${long.slice(0, 40)}` });
  const ask = (person: Person, body: string) => person.post("/questions", { client_id: randomUUID(), body, product: "1", items });
  const [question, own] = [(await ask(other, `Is it waterproof? ${long}`)).id, (await ask(admin, "Is it heavy?")).id];
  await admin.send(`/chat/${question}`, "Down to ten metres.");
  await admin.post(`/inbox/${question}/notes`, { body: `@Owner ${long}` });
  await admin.api("PATCH", `/inbox/${question}`, { labels: ["lamps", long.slice(0, 40)] });
  await admin.api("PUT", `/inbox/${question}/draft`, { body: long });
  await admin.post("/saved-replies", { title: long.slice(0, 100), body: long });
  await admin.post("/products/1/answers", { question: `Is it waterproof? ${long}`, answer: long });
  await admin.api("PUT", "/held/words", { words: ["scam"] });
  await other.post("/products/1/comments", { body: `A scam ${long}` });
  await request.post("/admin/roles?/create", { form: { name: "guest" } });
  await request.post("/admin/people?/invite", { form: { email: "hire@example.com", role: "editor" } });
  await request.post("/forgot-password", { form: { email: "owner@example.com" } });
  await request.post("/account?/change_email", { form: { email: "new@example.com", current_password: PASSWORD } });
  const links = [["hire", /invited/], ["owner", /Reset/], ["new", /Confirm/]] as const;
  const emailed = await Promise.all(links.map(async ([to, subject]) => (await mailbox.takeLink(`${to}@example.com`, subject)).replace(/^.+?\/\/[^/]+/, "")));

  // A delivery is put there by hand, so that nothing is sent.
  const webhook = (await admin.post("/webhooks", { url: `https://example.com/${long}`, events: ["import.undone"], enabled: false })).id;
  await site.sql`insert into deliveries (webhook_id, event, body, attempts, outcome) values (${webhook}, 'import.undone', ${long}, 2, 'The host took too long.')`;

  await request.post("/products-translations/texts?/save&language=de", { form: { place: "label:Colour", translation: "Farbe" } });

  const under = (start: string, parts: string) => parts.split(" ").map((part) => start + part);
  return [
    ...under("/", " about pages/terms contact quote inventory_search?q=lantern api-docs login login/code logout signup forgot-password unsubscribe"),
    ...under("/products-", `display display?category=Lighting display/1 display/${"9".repeat(64)} bin search export import import/${imported}`),
    ...under("/products-", `import/feeds pictures pictures/${batch.id} prices?percent=5 attributes?attribute=Colour attributes?category=Lighting`),
    ...under("/products-maintenance", " /1 /1/attributes /1/translations?language=de /1/pictures /1/documents /1/history /5/customers"),
    ...under("/products-translations", "?language=de /texts?language=de&show=all"),
    ...under("/chat", ` /rooms /search?q=three /${room.id} /${room.id}?readers=1 /${room.id}/details`),
    ...under("/inbox", ` /replies /report /${question}?find=lantern /${question}?details=1 /${question}?publish=2`),
    ...under(chat, " ?reply=1 ?report=1 /details"),
    ...under("/account", " /security /sessions /tokens /data /chat /organisations /language"),
    "/admin",
    ...under("/admin/", `people people/${other.id} roles roles/guest tokens audit reports held site site/terms settings`),
    ...under("/admin/", `languages languages/wording?q=product organisations access webhooks webhooks/${webhook}`),
    ...under(organisation, " /prices /range /settings"),
    ...emailed,
    `/questions/${own}`,
  ];
}
