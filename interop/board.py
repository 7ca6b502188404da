"""Reads and writes a board with Python's pins, for pins.test.mjs."""

import json
import sys
from pathlib import Path
from typing import Any

import geopandas
import pandas
import pins


def read(folder: str, name: str) -> dict[str, Any]:
    board = pins.board_folder(folder)
    meta = board.pin_meta(name)
    files = board.pin_download(name)
    frame = pandas.concat([geopandas.read_parquet(file) for file in files])
    # Pinning the same files again gives pins' own hash of them.
    again = pins.board_temp().pin_upload(files if len(files) > 1 else files[0], "again")
    return {
        "title": meta.title,
        "description": meta.description,
        "sameHash": again.pin_hash == meta.pin_hash,
        "versions": len(board.pin_versions(name)),
        "epsg": frame.crs.to_epsg(),
        "names": list(board.pin_read(name)["name"] if meta.type == "parquet" else frame["name"]),
    }


def write(folder: str) -> None:
    board = pins.board_folder(folder)
    frame = geopandas.GeoDataFrame({"name": ["a", "b"]}, geometry=geopandas.points_from_xy([1, 3], [2, 4]), crs=27700)
    board.pin_write(frame, "shapes", type="parquet", title="From Python")
    for kind in ["csv", "arrow"]:
        board.pin_write(pandas.DataFrame(frame[["name"]]), kind, type=kind)
    parts = [Path(folder).parent / f"part{i}.parquet" for i in range(2)]
    for i, part in enumerate(parts):
        frame[i : i + 1].reset_index(drop=True).to_parquet(part)
    board.pin_upload([str(part) for part in parts], "parts")


if __name__ == "__main__":
    output, sys.stdout = sys.stdout, sys.stderr
    json.dump([{"read": read, "write": write}[sys.argv[1]](**job) for job in json.load(sys.stdin.buffer)], output)
