"""The GeoPandas side of the checks. Takes a list of jobs as JSON on standard input, and prints their results."""

import json
import sys
from pathlib import Path
from typing import Any

import geopandas
import jsonschema
import pyarrow.parquet
import pyproj
import referencing
import shapely

Row = dict[str, Any]


def write(path: str, rows: list[Row], crs: str | None, options: dict[str, Any]) -> None:
    columns = {name: [row[name] for row in rows] for name in ("id", "name")}
    shapes = geopandas.GeoSeries.from_wkt([row["geometry"] for row in rows], crs=crs)
    geopandas.GeoDataFrame(columns, geometry=shapes).to_parquet(path, **options)


def read(path: str, crs: str | None, bbox: list[float]) -> dict[str, Any]:
    frame = geopandas.read_parquet(path)
    rows = json.loads(frame.drop(columns="geometry").to_json(orient="records"))
    for row, text in zip(rows, shapely.to_wkt(frame.geometry.values, rounding_precision=-1)):
        row["geometry"] = text
    return {
        "rows": rows,
        "hasSameCrs": frame.crs is None if crs is None else pyproj.CRS(crs).equals(frame.crs),
        "idsInBox": geopandas.read_parquet(path, bbox=bbox)["id"].tolist(),
    }


def validate(path: str, schema: str) -> list[str]:
    # The schema refers to PROJJSON's by URL. pyproj ships a copy, so nothing is fetched.
    projjson = json.loads(Path(pyproj.datadir.get_data_dir(), "projjson.schema.json").read_text())
    registry = referencing.Registry().with_resource(
        "https://proj.org/schemas/v0.7/projjson.schema.json", referencing.Resource.from_contents(projjson)
    )
    validator = jsonschema.Draft7Validator(json.loads(Path(schema).read_text()), registry=registry)
    geo = json.loads(pyarrow.parquet.read_metadata(path).metadata[b"geo"])
    return [error.message for error in validator.iter_errors(geo)]


if __name__ == "__main__":
    action = {"write": write, "read": read, "validate": validate}[sys.argv[1]]
    json.dump([action(**job) for job in json.load(sys.stdin.buffer)], sys.stdout)
