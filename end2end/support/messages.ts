import { readFileSync } from "node:fs";

/** What Showroom says for an English message, with its values put in. `form` chooses among a plural's. */
export type Say = (english: string, values?: Record<string, string | number>, options?: { context?: string; form?: number }) => string;

export function speaker(language: string): Say {
  const file = readFileSync(new URL(`../../locale/messages/${language}.po`, import.meta.url), "utf8");
  const entries = file.replaceAll('"\n"', "").split("\n\n").map((entry) => {
    const fields = [...entry.matchAll(/^(msg\S+) (".*")$/gm)].map(([, name = "", text = ""]) => [name, JSON.parse(text) as string] as const);
    return new Map(fields);
  });
  return (english, values = {}, { context, form } = {}) => {
    const entry = entries.find((each) => each.get("msgid") === english && each.get("msgctxt") === context);
    const text = entry?.get(form === undefined ? "msgstr" : `msgstr[${form}]`);
    if (!text) throw new Error(`${language}.po has no “${english}”`);
    const isolated = (value: string) => (language === "ar" ? `\u2068${value}\u2069` : value);
    return text.replace(/\{(\w+)\}/g, (_, name: string) => isolated(String(values[name])));
  };
}
