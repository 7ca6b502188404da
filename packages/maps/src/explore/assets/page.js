// The page of explore(): the map, its layers, and what to say when something fails.
const byId = (id) => document.getElementById(id);
const settings = JSON.parse(byId("settings").textContent);
const { element, sectionOf, tableOf } = pintailPanel;
const isServed = !settings.layers[0].features;

const complain = (text) => byId("trouble").replaceChildren(text);

async function fetched(path) {
  const response = await fetch(path).catch(() => {
    throw new Error("The program that serves this map has stopped. Run it again.");
  });
  if (!response.ok) throw new Error(await response.text());
  return response;
}

const getJson = async (path) => (await fetched(path)).json();
const report = ({ message }) => complain(message);

/** Tells the terminal too, if there is one. */
function trouble(name, text) {
  complain(text);
  if (isServed) fetch(`trouble/${name}`).catch(() => {});
}

function plainStyle() {
  const paper = { id: "paper", type: "background", paint: { "background-color": "#fbfbf9" } };
  if (!settings.land) return { version: 8, sources: {}, layers: [paper] };
  // The countries are too coarse to stand behind a town, so they fade away.
  const fading = (near, far) => ["interpolate", ["linear"], ["zoom"], 5.5, far, 7, near];
  return {
    version: 8,
    sources: { world: { type: "geojson", data: settings.land, attribution: "Natural Earth" } },
    layers: [
      { ...paper, paint: { "background-color": fading("#fbfbf9", "#dde7ee") } },
      { id: "land", type: "fill", source: "world", maxzoom: 7, paint: { "fill-color": "#fbfbf9" } },
      {
        id: "world",
        type: "line",
        source: "world",
        maxzoom: 7,
        paint: { "line-color": "#c3cad0", "line-width": 0.7, "line-opacity": fading(0, 1) },
      },
    ],
  };
}

/** One table on the map, with its part of the panel. */
class Shown {
  constructor(layer, place) {
    Object.assign(this, { layer, place, suffix: place === 0 ? "" : `-${place}`, drawn: [] });
    Object.assign(this, sectionOf(layer, this.suffix, settings.layers.length > 1));
    this.source = `table${this.suffix}`;
    this.colouring = layer.colourings[layer.column];
    this.showKeys(this.colouring.keys[0]);
    this.chooser.addEventListener("change", () => this.recolour().catch(report));
    this.toggle.addEventListener("change", () => this.showOrHide());
  }

  get tiles() {
    return [`${location.origin}/tiles/{z}/{x}/{y}?layer=${this.place}&column=${this.chooser.value}`];
  }

  painted() {
    return pintailPaint(this.layer, Number(this.chooser.value), this.colouring, settings).map((one) => ({
      ...one,
      id: one.id + this.suffix,
    }));
  }

  add() {
    const { features } = this.layer;
    const collection = (list) => ({
      type: "geojson",
      data: { type: "FeatureCollection", features: list },
      maxzoom: 20,
    });
    const anchored = ({ anchor, ...one }) =>
      anchor ? { ...one, geometry: { type: "Point", coordinates: anchor } } : one;
    map.addSource(
      this.source,
      features ? collection(features) : { type: "vector", tiles: this.tiles, maxzoom: 20 },
    );
    for (const { from = "shapes", ...one } of this.painted()) {
      const source = features && from === "anchors" ? `${this.source}-anchors` : this.source;
      if (!map.getSource(source)) map.addSource(source, collection(features.map(anchored)));
      map.addLayer({ ...one, source, ...(!features && { "source-layer": from }) });
      this.drawn.push(one.id);
    }
    this.showOrHide();
  }

  showOrHide() {
    for (const id of this.drawn)
      map.setLayoutProperty(id, "visibility", this.toggle.checked ? "visible" : "none");
    this.section.classList.toggle("off", !this.toggle.checked);
  }

  /** A tile holds only the column that gives its colours. `setTiles` would keep the old tiles if the paint changed too. */
  reload() {
    const order = map.getLayersOrder();
    for (const id of this.drawn.splice(0)) map.removeLayer(id);
    map.removeSource(this.source);
    this.add();
    for (const id of order) map.moveLayer(id);
  }

  async recolour() {
    const [column, { colourings }] = [this.chooser.value, this.layer];
    colourings[column] ??= await getJson(`legend/${column}?layer=${this.place}`);
    if (column !== this.chooser.value) return;
    this.colouring = colourings[column];
    if (this.drawn.length === 0) return;
    if (isServed) this.reload();
    else
      for (const { id, paint } of this.painted())
        for (const [name, value] of Object.entries(paint)) map.setPaintProperty(id, name, value);
    this.renewLegend();
  }

  renewLegend() {
    const hasCells =
      isServed && map.querySourceFeatures(this.source, { sourceLayer: "bins", validate: false }).length > 0;
    this.showKeys(this.colouring.keys[Number(hasCells)]);
  }

  async describe({ row, n }) {
    if (n !== undefined) return element("p", {}, `${n.toLocaleString()} rows here. Zoom in to see them.`);
    return tableOf(
      this.layer.names,
      this.layer.values?.[row] ?? (await getJson(`row/${row}?layer=${this.place}`)),
    );
  }
}

const all = settings.layers.map((layer, place) => new Shown(layer, place));
const fromBottom = [...all.filter(({ layer }) => layer.below), ...all.filter(({ layer }) => !layer.below)];

async function inspect({ point: { x, y }, lngLat }) {
  // The inside of a bare outline must not hide what is under it.
  const isClear = ({ layer }) => layer.type === "fill" && layer.paint["fill-color"]?.a === 0;
  const near = [0, 4].flatMap((reach) =>
    map.queryRenderedFeatures(
      [
        [x - reach, y - reach],
        [x + reach, y + reach],
      ],
      { layers: all.flatMap(({ drawn }) => drawn) },
    ),
  );
  const feature = near.find((one) => !isClear(one)) ?? near[0];
  const content = await all
    .find(({ drawn }) => drawn.includes(feature?.layer.id))
    ?.describe(feature.properties);
  if (content)
    new maplibregl.Popup({ maxWidth: "360px" }).setLngLat(lngLat).setDOMContent(content).addTo(map);
}

function start() {
  const rtl = isServed ? `${location.origin}/rtl.js` : settings.layers.find((layer) => layer.rtl)?.rtl;
  if (rtl) maplibregl.setRTLTextPlugin(rtl, true).catch(report);
  document.querySelector("details").open = innerWidth > 700;
  const beside = innerWidth > 700 ? document.querySelector("aside").offsetWidth + 12 : 0;
  window.map = new maplibregl.Map({
    container: "map",
    style: settings.basemap ?? plainStyle(),
    bounds: settings.bounds,
    fitBoundsOptions: {
      padding: { top: 30, right: 40, bottom: 30, left: 24 + beside },
      maxZoom: settings.bounds?.[0] === settings.bounds?.[2] ? 13 : 19,
    },
    dragRotate: false,
  }).addControl(new maplibregl.NavigationControl({ showCompass: false }));
  if (settings.scaleBar)
    map.addControl(new maplibregl.ScaleControl({ unit: settings.scaleBar }), "bottom-right");
  settings.zoom = map.getZoom();
  let hasStyle = false;
  map.on("error", ({ error }) => {
    // MapLibre's message has only the status. The server's has the cause.
    if (isServed && error.url?.startsWith(`${location.origin}/`)) return fetched(error.url).catch(report);
    if (hasStyle || !settings.basemap) return report(error);
    trouble("basemap", `The basemap did not load, so the map shows plain countries. ${error.message}`);
    settings.basemap = undefined;
    map.setStyle(plainStyle(), { diff: false });
  });
  // Tiles are asked for before the background is drawn, so that the two go on together.
  map.once("style.load", () => {
    hasStyle = true;
    for (const shown of fromBottom) shown.add();
    for (const id of fromBottom.flatMap(({ drawn }) => drawn)) if (id.startsWith("labels")) map.moveLayer(id);
    map.on("click", (event) => inspect(event).catch(report));
    map.on("sourcedataloading", () => document.body.classList.add("busy"));
    map.on("idle", () => {
      document.body.classList.remove("busy");
      for (const shown of all) shown.renewLegend();
    });
  });
}

const { rows } = settings.layers[0].look;
const owner = settings.layers.length > 1 ? ` in ${settings.layers[0].name}` : "";
const poles = settings.reachesPole
  ? ". This map ends at 85°, and what lies beyond is drawn at its edge."
  : "";
document.title = settings.title ?? document.title;
byId("title").append(settings.title ?? "");
byId("caption").append(settings.caption ?? "");
byId("status").append(`${rows.toLocaleString()} ${rows === 1 ? "row" : "rows"}${owner}${poles}`);
byId("layers").append(...fromBottom.toReversed().map(({ section }) => section));
try {
  start();
} catch (error) {
  if (/webgl/i.test(error.message)) trouble("webgl", "This browser has no WebGL, so it cannot draw the map.");
  else report(error);
}
