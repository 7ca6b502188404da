"""Seeded data for the analysis jobs, as GeoPandas saves it: make_analysis.py KIND COUNT FOLDER."""
import sys
from pathlib import Path

import geopandas as gpd
import numpy as np
import shapely

kind, count, folder = sys.argv[1], int(sys.argv[2]), Path(sys.argv[3])
random = np.random.default_rng(1)
WIDTH, HEIGHT = 4e6, 2.5e6


def hills(x: np.ndarray, y: np.ndarray, size: float) -> np.ndarray:
    return 100 + 40 * np.sin(x / size) * np.cos(y / size) + random.normal(0, 5, len(x))


def with_points(x: np.ndarray, y: np.ndarray, crs: int, size: float) -> gpd.GeoDataFrame:
    """The peers get plain columns of x and y, which is their quickest way in."""
    return gpd.GeoDataFrame({"x": x, "y": y, "v": hills(x, y, size)}, geometry=shapely.points(x, y), crs=crs)


def round_towns() -> np.ndarray:
    """Nine in ten lie round 400 towns of different sizes, and the rest anywhere."""
    towns, spreads = random.random((400, 2)) * [WIDTH, HEIGHT], random.uniform(3e3, 12e3, 400)
    town = random.integers(0, 400, count)
    near = towns[town] + random.normal(size=(count, 2)) * spreads[town, None]
    return np.where(random.random((count, 1)) < 0.9, near, random.random((count, 2)) * [WIDTH, HEIGHT])


def lattice(width: float, height: float) -> np.ndarray:
    side = round(count**0.5)
    return np.stack(np.meshgrid(np.linspace(0, width, side), np.linspace(0, height, side)), -1).reshape(-1, 2)


def parcels(stray: float) -> gpd.GeoDataFrame:
    """Squares of 600 m with 24 wavering edges. A share of them have strayed by up to 2 m."""
    side, steps = round(count**0.5), 6
    lines = np.arange(side * steps + 1) * 100.0
    vertices = np.stack(np.meshgrid(lines, lines, indexing="ij"), -1)
    vertices += random.uniform(-25, 25, vertices.shape)
    up = np.arange(steps)
    across = np.concatenate([up, np.full(steps, steps), steps - up, np.zeros(steps, int)])
    column, row = np.divmod(np.arange(side * side), side)
    rings = vertices[column[:, None] * steps + across, row[:, None] * steps + np.roll(across, steps)]
    rings += random.uniform(-2, 2, (len(rings), 1, 2)) * (random.random((len(rings), 1, 1)) < stray)
    return gpd.GeoDataFrame({"v": hills(column, row, 9)}, geometry=shapely.polygons(rings), crs=5070)


MAKERS = {
    "towns": lambda: with_points(*round_towns().T, 5070, 2e5),
    "towns-lonlat": lambda: with_points(*(round_towns() / 1e5 + [-120, 25]).T, 4326, 2),
    "cells": lambda: with_points(*lattice(WIDTH, HEIGHT).T, 5070, 2e5),
    "cells-lonlat": lambda: with_points(*lattice(10, 10).T, 4326, 0.5),
    "parcels": lambda: parcels(0),
    "strayed-parcels": lambda: parcels(0.05),
}

table = MAKERS[kind]()
folder.mkdir()
table.to_parquet(folder / "data.parquet")
if kind == "strayed-parcels":
    table.to_file(folder / "data.shp")
