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


def frame_of(rows: list[Row], crs: str | None) -> geopandas.GeoDataFrame:
    columns = {name: [row[name] for row in rows] for name in (rows[0] if rows else ("id", "name")) if name != "geometry"}
    shapes = geopandas.GeoSeries.from_wkt([row["geometry"] for row in rows], crs=crs)
    return geopandas.GeoDataFrame(columns, geometry=shapes)


def described(frame: geopandas.GeoDataFrame, crs: str | None) -> dict[str, Any]:
    rows = json.loads(frame.drop(columns="geometry").to_json(orient="records", date_format="iso"))
    for row, text in zip(rows, shapely.to_wkt(frame.geometry.values, rounding_precision=-1)):
        row["geometry"] = text
    return {"rows": rows, "hasSameCrs": frame.crs is None if crs is None else pyproj.CRS(crs).equals(frame.crs and frame.crs.to_2d())}


def write(path: str, rows: list[Row], crs: str | None, options: dict[str, Any]) -> None:
    frame = frame_of(rows, crs)
    if path.endswith("parquet"):
        frame.to_parquet(path, **options)
    elif path.endswith("feather"):
        frame.to_feather(path, **options)
    else:
        drivers = {".gdb": "OpenFileGDB", ".kml": "LIBKML", ".zip": "ESRI Shapefile"}
        frame.astype({"key": "int32"}).to_file(path, driver=drivers.get(Path(path).suffix))


def read(path: str, crs: str | None, bbox: list[float]) -> dict[str, Any]:
    ids = geopandas.read_parquet(path, bbox=bbox)["id"].tolist()
    return {**described(geopandas.read_parquet(path), crs), "idsInBox": ids}


def read_any(path: str, crs: str | None) -> dict[str, Any]:
    if path.endswith("parquet"):
        return described(geopandas.read_parquet(path), crs)
    if path.endswith("arrow"):
        return described(geopandas.read_feather(path), crs)
    if path.endswith("csv"):
        options = {"AUTODETECT_TYPE": "YES", "EMPTY_STRING_AS_NULL": "YES", "KEEP_GEOM_COLUMNS": "NO"}
        frame = geopandas.read_file(path, GEOM_POSSIBLE_NAMES="geometry", **options)
        return described(frame.set_crs(None, allow_override=True), crs)
    return described(geopandas.read_file(path, layer="ours").rename(columns={"Name": "name"}), crs)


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
    action = {"write": write, "read": read, "read_any": read_any, "validate": validate}[sys.argv[1]]
    json.dump([action(**job) for job in json.load(sys.stdin.buffer)], sys.stdout)
