// Classes that each hold one value.
import { nearNames, show, showList } from "@pintail/base";
import { aggregate, cast, fn, when } from "@pintail/core";
import { type Classes, commonest, labelsOf, listed, type Subject } from "./classes.ts";
import { CATEGORIES, categoryColours, OTHER } from "./palettes.ts";

const MOST_CATEGORIES = 5000;

const withOther = (classes: Classes, hasOthers: boolean): Classes =>
  hasOthers ? { ...classes, entries: [...classes.entries, { label: "Other", colour: OTHER }] } : classes;

/** Where most rows would be "Other", as with names, every value gets a colour, and the colours repeat. */
async function ofMany(subject: Subject, common: readonly (string | number)[]): Promise<Classes | undefined> {
  const { table, value, binder, scheme } = subject;
  const { share } = await binder.summary(table.node, {
    share: aggregate("mean", [cast(fn.isIn(value, ...common), "integer")]),
  });
  const [categories, hasOthers] =
    (share as number) < 0.5 ? await commonest(subject, MOST_CATEGORIES) : [[], true];
  if (hasOthers) return undefined;
  const colours = categoryColours(categoryColours(scheme, common.length), categories.length);
  return {
    categories,
    colours,
    entries: [],
    note: `${categories.length.toLocaleString("en")} values, in ${common.length} colours`,
  };
}

export async function ofCategories(subject: Subject): Promise<Classes> {
  const { scheme, style } = subject;
  const [categories, hasOthers] = await commonest(
    subject,
    style.classes ?? (Array.isArray(scheme) ? scheme : CATEGORIES).length,
  );
  if (hasOthers && categories.every((one) => /^\s*-?(0|[1-9][\d,]*)(\.\d+)?\s*$/.test(String(one))))
    subject.binder.warnings.add({
      code: "NUMBERS_AS_TEXT",
      message: `${show(subject.quantity.name)} holds text, so each of its numbers is a category. For classes, cast it to "float" with mutate().`,
    });
  const many = hasOthers && !style.classes ? await ofMany(subject, categories) : undefined;
  if (many) return many;
  const colours = categoryColours(scheme, categories.length);
  return withOther({ categories, ...listed(labelsOf(categories, subject), colours) }, hasOthers);
}

/** The palette's own order is the legend's, and the values that no row has are left out of it. */
export async function ofPalette(
  subject: Subject,
  palette: Readonly<Record<string, string>>,
): Promise<Classes> {
  const { table, value, binder, quantity } = subject;
  const parse = value.type.kind === "text" ? String : quantity.isTime ? Date.parse : Number;
  const keys = Object.keys(palette).filter((key) => !Number.isNaN(parse(key)));
  const isListed = keys.length > 0 ? fn.isIn(value, ...keys.map((key) => parse(key))) : false;
  const own = table.copy().where(fn.isNotNull(value));
  const [found, hasOthers] = await commonest(
    { ...subject, table: own, value: own.compute("listed", when(isListed, value)) },
    keys.length,
  );
  const { stray } = await binder.summary(own.node, {
    stray: aggregate("min", [when(isListed, null, value)]),
  });
  const used = keys.filter((key) => found.includes(parse(key)));
  const unused = keys.filter((key) => !used.includes(key));
  const [strays] =
    unused.length > 0 && stray !== null
      ? await commonest(
          { ...subject, table: own, value: own.compute("stray", when(isListed, null, value)) },
          MOST_CATEGORIES,
        )
      : [[]];
  // Short codes, such as FR and GR, are alike without being misspelt.
  const alike = strays.find(
    (one) =>
      nearNames(
        String(one).trim(),
        unused.map((key) => key.trim()),
        Number(String(one).length > 4 && !/\d/.test(String(one))),
      ).length > 0,
  );
  if (alike || (used.length === 0 && stray !== null))
    binder.warnings.add({
      code: "PALETTE_UNUSED",
      message: `No row of ${show(quantity.name)} has the palette's ${showList(Object.keys(palette).filter((key) => !used.includes(key)))}. One value that it has is ${show(alike || stray)}.`,
    });
  const categories = used.map((key) => parse(key));
  const colours = used.map((key) => palette[key] as string);
  return withOther(
    { categories, ...listed(labelsOf(categories, subject), colours) },
    hasOthers || stray !== null,
  );
}
