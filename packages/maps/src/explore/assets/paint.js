// A layer's look and colours, as MapLibre's layers.
window.pintailPaint = (() => {
  const INK = "#24292f";
  const ofType = (type) => ["in", ["geometry-type"], ["literal", [type, `Multi${type}`]]];

  function colourBy({ steps, categories, colours, missing, other }, property) {
    const value = ["get", property];
    let chosen = colours[0] ?? other;
    if (steps?.length > 0)
      chosen = ["step", value, colours[0], ...steps.flatMap((step, i) => [step, colours[i + 1]])];
    else if (!steps && colours.length > 0) {
      const key = ["to-string", categories ? value : ["%", value, colours.length]];
      chosen = [
        "match",
        key,
        ...colours.flatMap((colour, i) => [String(categories?.[i] ?? i), known(colour)]),
        other,
      ];
    }
    return ["case", ["has", property], chosen, missing];
  }

  function sizeBy({ kind, greatest, most, least }, property) {
    const share = ["/", ["abs", ["coalesce", ["get", property], 0]], greatest || 1];
    return ["max", least, ["*", most, kind === "radius" ? ["sqrt", share] : share]];
  }

  const known = (colour) => (colour === "none" ? "transparent" : colour);

  /** Points grow as the map zooms in from its first view, since they are then fewer. */
  const growing = (radius, zoom) =>
    radius >= 4 ? radius : ["interpolate", ["linear"], ["zoom"], zoom, radius + 0.3, zoom + 5, 4.5];

  function labels({ look }, radius, isBeside, id, filter = true) {
    const beside = {
      "text-variable-anchor": ["left", "right", "bottom", "top"],
      "text-radial-offset": ["/", ["+", look.radius ? radius : look.point.radius, 3], 12],
    };
    return {
      id,
      filter,
      type: "symbol",
      from: "anchors",
      layout: {
        "text-field": ["coalesce", ["get", "t"], ""],
        "text-size": 12,
        "text-font": ["Helvetica", "Arial", "sans-serif"],
        "symbol-sort-key": ["-", look.radius ? radius : ["get", "s"]],
        ...(isBeside && beside),
      },
      paint: { "text-color": INK, "text-halo-color": "#fff", "text-halo-width": 1.3 },
    };
  }

  /** From the bottom up. `from` names the features that each draws. */
  return (layer, column, { scale, density }, { speck, basemap, zoom }) => {
    const { look } = layer;
    const { polygon, line, point } = look;
    const colour = scale && colourBy(scale, `v${column}`);
    const own = look.shapes === "coloured" ? colour : undefined;
    const [fill, opacity] = [own ?? known(polygon.fill), look.opacity ?? 1];
    const fillOpacity = look.opacity ?? (basemap ? 0.7 : 1);
    const width = look.strokeWidth && sizeBy(look.strokeWidth, "w");
    const radius = look.radius ? sizeBy(look.radius, "r") : growing(point.radius, zoom);
    const edgeOn = (one) => (scale.dark.includes(one) ? polygon.onDark : polygon.stroke);
    const edges = own &&
      polygon.onDark && {
        ...scale,
        colours: scale.colours.map(edgeOn),
        missing: polygon.stroke,
        other: polygon.stroke,
      };
    const outline =
      polygon.stroke === null ? fill : edges ? colourBy(edges, `v${column}`) : known(polygon.stroke);
    // A tile is 512 pixels wide.
    const isDot = ["<", ["*", ["get", "s"], ["^", 2, ["zoom"]]], (speck * 360) / 512];
    const round = { "line-join": "round", "line-cap": "round" };
    const circles = {
      type: "circle",
      layout: { "circle-sort-key": look.radius ? ["-", radius] : ["case", ["has", `v${column}`], 1, 0] },
      paint: {
        "circle-color": colour ?? known(point.fill),
        "circle-radius": radius,
        "circle-opacity": opacity * point.opacity,
        "circle-stroke-color": known(point.stroke),
        "circle-stroke-width": (look.dimension === 0 && width) || point.width,
        "circle-stroke-opacity": opacity,
      },
    };
    const shapes = [
      {
        id: "polygons",
        type: "fill",
        filter: ofType("Polygon"),
        paint: { "fill-color": fill, "fill-opacity": fillOpacity },
      },
      {
        id: "outlines",
        type: "line",
        filter: ofType("Polygon"),
        layout: round,
        paint: {
          "line-color": outline,
          "line-width": width ?? (polygon.width && polygon.width + 0.3),
          "line-opacity": polygon.strokeOpacity * (polygon.stroke === null ? fillOpacity ** 4 : opacity),
        },
      },
      look.dimension > 0 &&
        look.shapes === "coloured" && {
          id: "specks",
          type: "circle",
          from: "anchors",
          filter: ["all", [">", ["get", "s"], 0], isDot],
          paint: {
            "circle-color": own ?? (look.dimension === 1 ? known(line.stroke) : known(look.speck.fill)),
            "circle-radius": look.speck.radius + 0.4,
            "circle-opacity": opacity,
            "circle-stroke-color": INK,
            "circle-stroke-width": look.speck.radius > 1 ? 0.5 : 0,
          },
        },
      line.hasCasing && {
        id: "casings",
        type: "line",
        filter: ofType("LineString"),
        layout: round,
        paint: { "line-color": "#fff", "line-width": line.width + 1.8, "line-opacity": 0.8 },
      },
      {
        id: "lines",
        type: "line",
        filter: ofType("LineString"),
        layout: round,
        paint: {
          "line-color": own ?? known(line.stroke),
          "line-width": width ?? (line.width && line.width + 0.3),
          "line-opacity": opacity,
        },
      },
    ];
    const texts =
      look.radius || look.dimension === 0
        ? [labels(layer, radius, true, "labels")]
        : [
            labels(layer, radius, true, "labels-beside", isDot),
            labels(layer, radius, false, "labels", ["!", isDot]),
          ];
    const cells = colour ?? (density ? colourBy(density, "n") : known(point.fill));
    return [
      !layer.features && {
        id: "bins",
        type: "fill",
        from: "bins",
        paint: { "fill-color": cells, "fill-opacity": fillOpacity, "fill-antialias": false },
      },
      ...(look.shapes === "hidden" ? [] : shapes),
      {
        id: "points",
        ...circles,
        ...(look.shapes === "coloured" ? { filter: ofType("Point") } : { from: "anchors" }),
      },
      ...(layer.hasLabels ? texts : []),
    ].filter(Boolean);
  };
})();
