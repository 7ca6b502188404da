"""Makes fixtures/gis-samples.zip: made-up files that only a newer GDAL than the engine's can write.

Needs pyogrio and pyarrow. Run it from the project's root.
"""
import datetime
import json
import pathlib
import shutil
import struct
import tempfile

import pyarrow as pa
import pyarrow.parquet as pq
from pyogrio.raw import write_arrow


def points(*positions):
    return struct.pack("<I", len(positions)) + b"".join(struct.pack(f"<{len(p)}d", *p) for p in positions)


def shape(code, body):
    return struct.pack("<BI", 1, code) + body


def holding(code, *parts):
    return shape(code, struct.pack("<I", len(parts)) + b"".join(parts))


def write(path, columns, shapes, kind="Unknown", **options):
    table = pa.table({**columns, "geometry": pa.array(shapes, pa.binary())})
    write_arrow(table, path, geometry_name="geometry", geometry_type=kind, crs="EPSG:3857", **options)


# Half of a circle of radius 10, alone and closed by its diameter.
ARC = shape(8, points((0, 0), (10, 10), (20, 0)))
RING = holding(9, ARC, shape(2, points((20, 0), (0, 0))))
CURVES = [ARC, RING, holding(10, RING), holding(11, ARC), holding(12, holding(10, RING)), holding(7, ARC), None]
# Two triangles that make a square of side 2.
FACES = [points((0, 0, 1), (2, 0, 1), (0, 2, 1), (0, 0, 1)), points((2, 0, 1), (2, 2, 5), (0, 2, 1), (2, 0, 1))]
TIN = holding(1016, *(holding(1017, face) for face in FACES))
SURFACES = [TIN, holding(1015, *(holding(1003, face) for face in FACES)), holding(1017, FACES[0])]

with tempfile.TemporaryDirectory() as name:
    folder = pathlib.Path(name)
    for ending in ["gpkg", "fgb", "gml"]:
        options = {"layer_options": {"SPATIAL_INDEX": "NO"}} if ending != "gml" else {}
        write(folder / f"curves.{ending}", {"id": range(7)}, CURVES, **options)
        write(folder / f"surfaces.{ending}", {"id": range(3)}, SURFACES, **options)
    write(folder / "patch.shp", {"id": [0]}, [TIN], layer_options={"SHPT": "MULTIPATCH"})

    types = ["CircularString", "CompoundCurve", "CurvePolygon", "MultiCurve", "MultiSurface", "GeometryCollection"]
    column = {"encoding": "WKB", "geometry_types": types, "crs": None}
    geo = {"version": "1.1.0", "primary_column": "geometry", "columns": {"geometry": column}}
    table = pa.table({"id": range(7), "geometry": pa.array(CURVES, pa.binary())}, metadata={"geo": json.dumps(geo)})
    pq.write_table(table, folder / "curves.parquet")
    with pa.ipc.new_file(str(folder / "curves.arrow"), table.schema) as writer:
        writer.write_table(table)

    days = [datetime.date(1, 1, 1), None, datetime.date(1969, 12, 31), datetime.date(9999, 12, 31)]
    zone = datetime.timezone(datetime.timedelta(hours=5, minutes=30))
    columns = {
        "big": [2**63 - 1, None, -1, 2**53 + 1],
        "name": ["Åre", "b", None, "東京"],
        "day": days,
        "clock": pa.array([datetime.time(23, 59, 58), None, datetime.time(0, 0, 1), datetime.time(12)], pa.time32("ms")),
        "moment": pa.array(
            [day and datetime.datetime(day.year, day.month, day.day, 12, 0, 1, 250_000, zone) for day in days],
            pa.timestamp("ms", "+05:30"),
        ),
    }
    gdb = {"path": folder / "newer.gdb", "driver": "OpenFileGDB"}
    newer = {"TARGET_ARCGIS_VERSION": "ARCGIS_PRO_3_2_OR_LATER"}
    places = [shape(1, struct.pack("<2d", i, 2)) for i in range(4)]
    write(columns=columns, shapes=places, kind="Point", layer="fields", layer_options=newer, **gdb)
    write(columns={"id": [0.0]}, shapes=[holding(12, holding(10, RING))], kind="MultiPolygon", layer="curves", **gdb)
    eve = pa.array([datetime.datetime(1969, 12, 31, 23, 59, 59), datetime.datetime(1970, 1, 1)], pa.timestamp("ms"))
    write(columns={"at": eve}, shapes=places[:2], kind="Point", layer="older", **gdb)
    shutil.make_archive("fixtures/gis-samples", "zip", folder)
