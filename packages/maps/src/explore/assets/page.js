// The page of explore(). Values reach the document only through textContent, so they stay text.
const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("settings").textContent);
const { names, data, colours } = settings;
const PLAIN = "#1f6f8b";

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

async function getJson(path) {
  const response = await fetch(path);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
}

const say = (text) => byId("status").replaceChildren(text);

const map = new maplibregl.Map({
  container: "map",
  style: settings.basemap ?? {
    version: 8,
    sources: { world: { type: "geojson", data: settings.outline, attribution: "Natural Earth" } },
    layers: [
      { id: "paper", type: "background", paint: { "background-color": "#f5f8fa" } },
      {
        id: "world",
        type: "line",
        source: "world",
        maxzoom: 8,
        paint: { "line-color": "#aab4bc", "line-width": 0.8 },
      },
    ],
  },
  bounds: settings.bounds ?? undefined,
  fitBoundsOptions: { padding: 40, maxZoom: 15 },
  dragRotate: false,
}).addControl(new maplibregl.NavigationControl({ showCompass: false }));
window.map = map;
map.on("error", ({ error }) => say(error.message));

/** A legend as MapLibre's expression for the colour of a property. */
function colourBy({ steps, categories, entries }, property) {
  const value = ["get", property];
  const pairs = (steps ?? categories).flatMap((key, i) => [key, entries[steps ? i + 1 : i].colour]);
  const first = entries[0]?.colour ?? colours.missing;
  const chosen =
    pairs.length === 0
      ? first
      : steps
        ? ["step", value, first, ...pairs]
        : ["match", value, ...pairs, colours.other];
  return ["case", ["has", property], chosen, colours.missing];
}

function showLegend(legend, hasTitle) {
  const rows = (legend?.entries ?? []).map(({ label, colour }) => {
    const swatch = element("span");
    swatch.style.background = colour;
    return element("div", swatch, label);
  });
  byId("legend").replaceChildren(...(legend && hasTitle ? [element("p", legend.title)] : []), ...rows);
}

const tilesFor = (column) => [`${location.origin}/tiles/{z}/{x}/{y}?column=${column}`];
const ofType = (...types) => [
  "in",
  ["geometry-type"],
  ["literal", types.flatMap((type) => [type, `Multi${type}`])],
];
const LAYERS = [
  ...(data ? [] : [{ id: "bins", type: "fill", paint: { "fill-opacity": 0.9, "fill-antialias": false } }]),
  {
    id: "polygons",
    type: "fill",
    filter: ofType("Polygon"),
    paint: { "fill-opacity": 0.8, "fill-outline-color": "#fff" },
  },
  { id: "lines", type: "line", filter: ofType("LineString"), paint: { "line-width": 1.8 } },
  {
    id: "points",
    type: "circle",
    filter: ofType("Point"),
    paint: {
      "circle-radius": settings.rows > 5000 ? 3 : 5,
      "circle-stroke-color": "#fff",
      "circle-stroke-width": 0.6,
    },
  },
];

async function paint(column) {
  const legend = column < 0 ? undefined : (settings.legends?.[column] ?? (await getJson(`legend/${column}`)));
  if (column !== Number(byId("column").value)) return;
  for (const { id, type } of LAYERS) {
    const plain = id === "bins" ? colourBy(settings.density, "n") : PLAIN;
    map.setPaintProperty(id, `${type}-color`, legend ? colourBy(legend, `v${column}`) : plain);
  }
  showLegend(legend);
}

async function inspect({ point: { x, y }, lngLat }) {
  const layers = LAYERS.map(({ id }) => id);
  const [feature] = [0, 4].flatMap((reach) =>
    map.queryRenderedFeatures(
      [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ],
      { layers },
    ),
  );
  if (!feature) return;
  const { row, n } = feature.properties;
  let content = element("p", `${n?.toLocaleString()} rows here. Zoom in to see them.`);
  if (n === undefined) {
    const values = settings.values?.[row] ?? (await getJson(`row/${row}`));
    const text = (value) => (typeof value === "object" ? JSON.stringify(value) : String(value));
    content = element(
      "table",
      ...names.map((name, i) => element("tr", element("th", name), element("td", text(values[i])))),
    );
  }
  new maplibregl.Popup({ maxWidth: "360px" }).setLngLat(lngLat).setDOMContent(content).addTo(map);
}

const chooser = byId("column");
chooser.append(new Option("nothing", -1), ...settings.shown.map((at) => new Option(names[at], at)));
chooser.value = settings.column;
say(`${settings.rows.toLocaleString()} rows`);

// Tiles are asked for before the background is drawn, so that the two go on together.
map.once("style.load", () => {
  const source = data
    ? { type: "geojson", data }
    : { type: "vector", tiles: tilesFor(chooser.value), maxzoom: 20 };
  map.addSource("table", source);
  for (const layer of LAYERS)
    map.addLayer({
      ...layer,
      source: "table",
      ...(!data && { "source-layer": layer.id === "bins" ? "bins" : "shapes" }),
    });
  const report = ({ message }) => say(message);
  paint(Number(chooser.value)).catch(report);
  chooser.addEventListener("change", () => {
    if (!data) map.getSource("table").setTiles(tilesFor(chooser.value));
    paint(Number(chooser.value)).catch(report);
  });
  map.on("click", (event) => inspect(event).catch(report));
  map.on("idle", () => {
    if (chooser.value !== "-1" || data) return;
    showLegend(
      map.querySourceFeatures("table", { sourceLayer: "bins" }).length > 0 ? settings.density : undefined,
      true,
    );
  });
});
