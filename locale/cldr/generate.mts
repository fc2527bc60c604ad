// Reads each language's patterns back out of what Intl writes. Run it with scripts/locale-data.

import { readdirSync, writeFileSync } from "node:fs";

type Conventions = Record<string, string>;

/** Prices and product numbers are typed in these digits in every language. */
const DIGITS = { numberingSystem: "latn" };
const FORMS = ["zero", "one", "two", "few", "many", "other"] as const;

function numberPattern(language: string, options: Intl.NumberFormatOptions): string {
  const parts = new Intl.NumberFormat(language, { ...DIGITS, ...options, maximumFractionDigits: 0 }).formatToParts(1);
  return parts.map(({ type, value }) => (type === "integer" ? "{amount}" : value)).join("");
}

function numbers(language: string): Conventions {
  const mark = (amount: number, wanted: string): string | undefined =>
    new Intl.NumberFormat(language, DIGITS).formatToParts(amount).find(({ type }) => type === wanted)?.value;
  return {
    decimal: mark(0.5, "decimal") ?? ".",
    group: mark(1e6, "group") ?? "",
    groups_four_digits: mark(1000, "group") ? "yes" : "no",
    percent: numberPattern(language, { style: "percent" }),
  };
}

/** The usual pattern, and one for each currency that has a sign in this language. */
function money(language: string): Conventions {
  const pattern = (currency: string): string => numberPattern(language, { style: "currency", currency });
  const usual = pattern("XTS").replace("XTS", "{code}");
  const own = Intl.supportedValuesOf("currency").filter((code) => pattern(code) !== usual.replace("{code}", code));
  return { money: usual, ...Object.fromEntries(own.map((code) => [code, pattern(code)])) };
}

function dates(language: string): Conventions {
  const parts = (options: Intl.DateTimeFormatOptions, month = 1, hour = 4): Intl.DateTimeFormatPart[] =>
    new Intl.DateTimeFormat(language, { ...DIGITS, ...options, timeZone: "UTC" }).formatToParts(Date.UTC(2001, month, 3, hour, 5));
  const pattern = (options: Intl.DateTimeFormatOptions): string => {
    const hasHalves = parts(options).some(({ type }) => type === "dayPeriod");
    const letters = ({ type, value }: Intl.DateTimeFormatPart): string | undefined =>
      ({
        year: "y",
        month: /^\d+$/.test(value) ? "M".repeat(value.length) : "MMM",
        day: "d".repeat(value.length),
        hour: (hasHalves ? "h" : "H").repeat(value.length),
        minute: "mm",
        dayPeriod: "a",
      })[type as string];
    return parts(options)
      .map((part) => (letters(part) ? `{${letters(part)}}` : part.value))
      .join("");
  };
  const both = { dateStyle: "medium", timeStyle: "short" } as const;
  const word = (wanted: string, month: number, hour: number): string =>
    parts(both, month, hour).find(({ type }) => type === wanted)?.value ?? "";
  const date = pattern({ dateStyle: "medium" });
  const time = pattern({ timeStyle: "short" });
  return {
    date,
    time,
    date_and_time: pattern(both),
    ...(date.includes("{MMM}") && { months: Array.from({ length: 12 }, (_, month) => word("month", month, 0)).join("|") }),
    ...(time.includes("{a}") && { halves_of_day: [4, 16].map((hour) => word("dayPeriod", 0, hour)).join("|") }),
  };
}

/** For each number up to 199, its form's place among those that such numbers take. */
function plurals(language: string): Conventions {
  const rules = new Intl.PluralRules(language);
  const taken = Array.from({ length: 200 }, (_, count) => rules.select(count));
  const forms = FORMS.filter((form) => taken.includes(form));
  return { plurals: taken.map((form) => forms.indexOf(form)).join("") };
}

for (const file of readdirSync("locale/messages").filter((name) => name.endsWith(".po"))) {
  const language = file.slice(0, -".po".length);
  const conventions = {
    source: `Unicode CLDR ${process.versions.cldr}`,
    ...numbers(language),
    ...dates(language),
    ...plurals(language),
    ...money(language),
  };
  const visibly = (letter: string): string => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const json = JSON.stringify(conventions, null, 2).replace(/[\u00a0\u200e\u200f\u202f\u061c]/g, visibly);
  writeFileSync(`locale/cldr/${language}.json`, `${json}\n`);
}
