"""The jobs in GeoPandas. Each gives columns in their native form, and `answer` makes them plain."""
import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import shapely
from h3ronpy.vector import coordinates_to_cells

pyproj.network.set_network_enabled(False)


def read(file: dict) -> gpd.GeoDataFrame:
    return gpd.read_parquet(file["parquet"])


def in_zones(inputs: dict, form: str) -> dict:
    points, zones = read(inputs["points"]), read(inputs["zones"])
    # The shapes that query the tree are prepared, so the polygons must be the ones to ask.
    zone, point = points.sindex.query(zones.geometry, predicate="intersects")
    if form == "filter":
        return {"n": [len(np.unique(point))]}
    if form == "pairs":
        order = np.lexsort((zone, point))
        return {"x": point[order], "y": zone[order]}
    if form == "left":
        found = pd.DataFrame({"id": point, "zone": pd.array(zone, dtype="Int64")})
        return {"zone": points[["id"]].merge(found, how="left").sort_values(["id", "zone"])["zone"]}
    counts = pd.Series(np.bincount(zone, minlength=len(zones)), index=zones["zone"])
    if form == "count":
        counts = counts[counts > 0]
    return {"zone": counts.index, "n": counts}


def union(inputs: dict) -> dict:
    return {"shapes": [read(inputs).union_all()]}


def dissolve(inputs: dict) -> dict:
    return {"shapes": read(inputs).dissolve("team").geometry.values}


def make_valid(inputs: dict) -> dict:
    shapes = read(inputs).geometry
    broken = ~shapes.is_valid
    shapes[broken] = shapes[broken].make_valid()
    return {"repaired": shapes.values}


def within(inputs: dict, metres: float) -> dict:
    a, b = read(inputs["a"]), read(inputs["b"])
    degrees = metres / (110_500 * np.cos(np.radians(np.abs(a.total_bounds[[1, 3]]).max() + 0.1)))
    x, y = b.sindex.query(a.geometry, predicate="dwithin", distance=degrees)
    start, end = shapely.get_coordinates(a.geometry)[x], shapely.get_coordinates(b.geometry)[y]
    near = pyproj.Geod(ellps="WGS84").inv(*start.T, *end.T)[2] <= metres
    return {"x": x[near], "y": y[near]}


def nearest(inputs: dict) -> dict:
    a, b = read(inputs["a"]), read(inputs["b"])
    _, distance = b.sindex.nearest(a.geometry, return_all=False, return_distance=True)
    return {"distance": distance}


def h3(inputs: dict, resolution: int) -> dict:
    shapes = read(inputs).geometry
    cells = coordinates_to_cells(shapes.y.to_numpy(), shapes.x.to_numpy(), resolution)
    cells, counts = np.unique(cells.to_numpy(), return_counts=True)
    return {"h3": cells, "n": counts}


def window(inputs: dict, wkt: str) -> dict:
    shape = shapely.from_wkt(wkt)
    shapely.prepare(shape)
    rows = gpd.read_parquet(inputs["parquet"], bbox=shape.bounds)
    return {"id": rows["id"][shapely.intersects(shape, rows.geometry.values)]}


def prepare(task: dict, inputs: dict):
    return lambda: globals()[task["name"]](inputs, **task["options"])


def answer(task: dict, columns: dict) -> dict:
    if "shapes" in columns:
        shapes = columns["shapes"]
        columns = {"area": shapely.area(shapes), "parts": shapely.get_num_geometries(shapes)}
    if "repaired" in columns:
        shapes = columns["repaired"]
        columns = {"area": shapely.area(shapes), "valid": shapely.is_valid(shapes)}
    if "h3" in columns:
        columns["h3"] = [format(cell, "x") for cell in columns["h3"].tolist()]
    return {
        name: [None if value is pd.NA else value for value in pd.Series(column).tolist()]
        for name, column in columns.items()
    }
