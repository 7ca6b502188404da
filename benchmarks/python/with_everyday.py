"""The everyday jobs in GeoPandas. Each gives one number. Work in metres on longitude/latitude is projected first."""
import shutil
import tempfile
from pathlib import Path

import geopandas as gpd
import pandas as pd
import pyogrio
import pyproj
import shapely

pyproj.network.set_network_enabled(False)
ALBERS = 5070


def pairs(x, y, predicate="intersects"):
    # The shapes that query the tree are prepared, so the larger ones must ask.
    return x.sindex.query(y.geometry, predicate=predicate)


def shared(x, y):
    theirs, ours = pairs(x, y)
    return shapely.intersection(x.geometry.values[ours], y.geometry.values[theirs])


def projected(table):
    return table.to_crs(ALBERS) if table.crs.is_geographic else table


def masked(x, y, overlay):
    """Each row meets only the shapes that touch it. GeoPandas' own clip would union them all first."""
    theirs, ours = pairs(x, y)
    masks = gpd.GeoDataFrame(geometry=y.geometry.values[theirs], index=ours)
    is_alone = ~masks.index.duplicated(keep=False)
    masks = pd.concat([masks[is_alone], masks[~is_alone].dissolve(level=0)])
    return shapely.area(overlay(x.geometry.values[masks.index], masks.geometry.values)).sum(), masks.index


def erase(x, y):
    area, met = masked(x, y, shapely.difference)
    return area + x.drop(met).area.sum()


def interpolate(x, y):
    theirs, ours = pairs(x, y)
    parts = shapely.area(shapely.intersection(x.geometry.values[ours], y.geometry.values[theirs]))
    shares = pd.Series(x["value"].values[ours] * parts / x.area.values[ours])
    return shares.groupby(theirs).sum().sum()


def nearest(x, y):
    return projected(y).sindex.nearest(projected(x).geometry, return_all=False, return_distance=True)[1].sum()


JOBS = {
    "pairs": lambda x, y: pairs(x, y).shape[1],
    "touching": lambda x, y: pairs(x, y, "touches").shape[1],
    "meeting": lambda x, y: len(set(pairs(x, y)[1])),
    "shared_area": lambda x, y: shapely.area(shared(x, y)).sum(),
    "shared_length": lambda x, y: shapely.length(shared(x, y)).sum(),
    "near": lambda x, y: len(set(projected(x).sindex.query(projected(y).geometry, "dwithin", distance=100)[1])),
    "nearest": nearest,
    "buffer": lambda x: projected(x).buffer(50, 30).to_crs(4326).bounds["maxy"].sub(x.bounds["maxy"]).sum(),
    "area": lambda x: projected(x).area.sum(),
    "centroid": lambda x: x.centroid.x.sum(),
    "simplify": lambda x: x.simplify(5).count_coordinates().sum(),
    "transform": lambda x: x.to_crs(ALBERS).area.sum(),
    "clip": lambda x, y: masked(x, y, shapely.intersection)[0],
    "erase": erase,
    "dissolve": lambda x: x.dissolve("kind").area.sum(),
    "interpolate": interpolate,
}


def read(path: str) -> float:
    if path.endswith(".csv"):
        rows = pd.read_csv(path, engine="pyarrow")
        table = gpd.GeoDataFrame(rows, geometry=gpd.points_from_xy(rows["lon"], rows["lat"]), crs=4326)
    else:
        table = gpd.read_file(path, use_arrow=True)
    return table.count_coordinates().sum()


def write(path: str, extension: str) -> Path:
    target = Path(tempfile.mkdtemp()) / f"written.{extension}"
    gpd.read_parquet(path).to_file(target, use_arrow=True)
    return target


def prepare(task: dict, inputs: dict):
    if task["name"] == "read":
        return lambda: read(inputs["path"])
    if task["name"] == "write":
        return lambda: write(inputs["path"], task["extension"])
    return lambda: JOBS[task["name"]](*[gpd.read_parquet(file["parquet"]) for file in inputs.values()])


def answer(task: dict, result) -> dict:
    if isinstance(result, Path):
        written, result = result, pyogrio.read_info(result, force_feature_count=True)["features"]
        shutil.rmtree(written.parent)
    return {"total": [float(result)]}
