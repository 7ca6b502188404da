// The panel's switches and legends. Values reach the document only as text nodes, so they stay text.
window.pintailPanel = (() => {
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  function swatchOf({ shape, colour, size, stroke, opacity }) {
    const made = element("i", { className: shape });
    const side = shape === "circle" && size ? `${2 * size}px` : "";
    Object.assign(made.style, {
      background: colour,
      opacity,
      borderColor: stroke ?? "",
      width: side,
      height: side,
    });
    if (shape === "line") made.style.height = `${size ?? 3}px`;
    return made;
  }

  function legendOf({ title, swatches, note }) {
    const rows = swatches.flatMap((swatch) => [swatchOf(swatch), element("span", {}, swatch.label)]);
    return [
      element("h2", {}, title),
      element("div", { className: "swatches" }, ...rows),
      element("p", {}, note ?? ""),
    ];
  }

  /** The controls of one layer. `suffix` tells its ids from those of the others. */
  function sectionOf(layer, suffix, hasSwitch) {
    const toggle = element("input", { type: "checkbox", checked: true, id: `switch${suffix}` });
    const options = layer.shown.map((at) => new Option(layer.names[at], at));
    const chooser = element("select", { id: `column${suffix}` }, new Option("nothing", -1), ...options);
    chooser.value = layer.column;
    const legend = element("div", { id: `legend${suffix}` });
    const section = element(
      "section",
      {},
      element("label", { className: "switch", hidden: !hasSwitch }, toggle, layer.name),
      element("label", { hidden: options.length === 0 }, "Colour by", chooser),
      legend,
    );
    // The chooser has said the column's name already.
    const untitled = (key, i) =>
      i === 0 && key.title === layer.names[chooser.value] ? { ...key, title: "" } : key;
    const showKeys = (keys) => legend.replaceChildren(...keys.map(untitled).flatMap(legendOf));
    return { section, toggle, chooser, showKeys };
  }

  function tableOf(names, values) {
    const text = (value) => {
      if (typeof value === "object") return value === null ? "–" : JSON.stringify(value);
      // The last digits of a measure are noise.
      return String(
        typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(10)) : value,
      );
    };
    const rows = names.map((name, i) =>
      element("tr", {}, element("th", {}, name), element("td", {}, text(values[i]))),
    );
    return element("table", {}, ...rows);
  }

  return { element, sectionOf, tableOf };
})();
