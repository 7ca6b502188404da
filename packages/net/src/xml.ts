/** The name and text of each element, in the order in which they close. */
export async function elementsOf(xml: string): Promise<[string, string][]> {
  const parser = new (await import("saxes")).SaxesParser();
  const elements: [string, string][] = [];
  let text = "";
  parser.on("opentag", () => {
    text = "";
  });
  parser.on("text", (more) => {
    text += more;
  });
  parser.on("closetag", ({ name }) => elements.push([name, text]));
  parser.write(xml).close();
  return elements;
}
