"""Writes the everyday jobs' data as GeoPandas saves it: make_towns.py FOLDER SCALE COUNTIES COUNTRIES."""
import sys
from pathlib import Path

import geopandas as gpd
import numpy as np
import pandas as pd
import pyproj
import shapely

pyproj.network.set_network_enabled(False)
folder, scale = Path(sys.argv[1]), float(sys.argv[2])
random = np.random.default_rng(1)
ALBERS = 5070
TOWN_METRES = 4000


def scaled(count: int) -> int:
    return max(60, round(count * scale))


def save(name: str, table: gpd.GeoDataFrame) -> None:
    table.to_crs(ALBERS).to_parquet(folder / f"{name}.parquet")
    table.to_crs(4326).to_parquet(folder / f"{name}-lonlat.parquet")


def table_of(shapes: np.ndarray) -> gpd.GeoDataFrame:
    ids = np.arange(len(shapes))
    columns = {"id": ids, "kind": [f"kind {i % 20}" for i in ids], "value": random.uniform(1, 100, len(ids))}
    return gpd.GeoDataFrame(columns, geometry=shapes, crs=ALBERS)


counties = gpd.read_file(sys.argv[3]).clip_by_rect(-125, 24, -66, 50).to_crs(ALBERS).make_valid()
counties = counties[counties.area > 0].reset_index(drop=True)
corners = shapely.get_coordinates(counties.representative_point())
# Towns are as dense at every scale, so small runs still find pairs.
towns = corners[random.choice(len(corners), max(1, round(400 * scale)))]
towns = towns + random.normal(0, 8000, towns.shape)


def places(count: int) -> np.ndarray:
    return towns[random.integers(len(towns), size=count)] + random.normal(0, TOWN_METRES, (count, 2))


def blobs(count: int, metres: float) -> np.ndarray:
    """Irregular polygons of eight sides, which are often concave."""
    angles = (np.arange(8) + random.uniform(0, 0.8, (count, 8))) * np.pi / 4
    radii = metres * random.uniform(0.4, 1.4, (count, 8, 1))
    return shapely.polygons(places(count)[:, None] + radii * np.dstack([np.cos(angles), np.sin(angles)]))


def roads(count: int) -> np.ndarray:
    headings = random.uniform(0, 2 * np.pi, (count, 1)) + random.normal(0, 0.3, (count, 12)).cumsum(axis=1)
    steps = 80 * np.dstack([np.cos(headings), np.sin(headings)])
    return shapely.linestrings(places(count)[:, None] + steps.cumsum(axis=1))


folder.mkdir()
buildings = table_of(blobs(scaled(500_000), 12))
save("buildings", buildings)
save("some-buildings", buildings[: scaled(50_000)])
save("floods", table_of(blobs(scaled(30_000), 600)))
save("roads", table_of(roads(scaled(100_000))))
save("points", table_of(shapely.points(places(scaled(500_000)))))
save("counties", table_of(counties.values))
gpd.read_file(sys.argv[4]).to_parquet(folder / "countries-lonlat.parquet")

in_files = buildings[: scaled(300_000)].to_crs(4326)
for extension in ["parquet", "geojson", "shp", "gpkg", "fgb"]:
    path = folder / f"file.{extension}"
    in_files.to_parquet(path) if extension == "parquet" else in_files.to_file(path)
lon, lat = pyproj.Transformer.from_crs(ALBERS, 4326, always_xy=True).transform(*places(scaled(2_000_000)).T)
pd.DataFrame({"id": range(len(lon)), "lon": lon.round(6), "lat": lat.round(6)}).to_csv(folder / "file.csv", index=False)
