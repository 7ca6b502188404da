"""Answers from scikit-learn, SciPy, PySAL, contourpy and GeoPandas, for a list of jobs on standard input."""
import contextlib
import io
import json
import sys
import warnings

import contourpy
import esda
import geopandas as gpd
import libpysal
import numpy as np
import shapely
from scipy.interpolate import LinearNDInterpolator
from sklearn.cluster import DBSCAN, KMeans
from sklearn.neighbors import KernelDensity

warnings.simplefilter("ignore")


def dbscan(xy, distance, least):
    found = DBSCAN(eps=distance, min_samples=least).fit(xy)
    return {"labels": found.labels_, "cores": found.core_sample_indices_}


def k_means(xy, k, weights):
    return KMeans(k, n_init=10, random_state=0).fit(xy, sample_weight=weights).inertia_


def linear(xy, values, to):
    return [None if np.isnan(value) else value for value in LinearNDInterpolator(xy, values)(to)]


def density(xy, weights, bandwidth, to):
    return np.exp(KernelDensity(bandwidth=bandwidth).fit(xy, sample_weight=weights).score_samples(to)) * sum(weights)


def contours(rows, breaks):
    field = np.ma.masked_invalid(np.array(rows, dtype=float))
    made = contourpy.contour_generator(z=field, fill_type="OuterOffset", line_type="Separate")

    def area(low, high):
        rings = [np.split(points, ends[1:-1]) for points, ends in zip(*made.filled(low, high))]
        return sum(shapely.Polygon(shell, holes).area for shell, *holes in rings)

    return {
        "lengths": [sum(shapely.LineString(line).length for line in made.lines(level)) for level in breaks],
        "areas": [area(low, high) for low, high in zip(breaks, breaks[1:])],
    }


def weights_of(table, neighbours):
    if neighbours in ("queen", "rook"):
        return getattr(libpysal.weights, neighbours.title()).from_dataframe(table, use_index=False)
    xy = shapely.get_coordinates(table.centroid)
    if "k" in neighbours:
        return libpysal.weights.KNN(xy, k=neighbours["k"])
    return libpysal.weights.DistanceBand(xy, neighbours["distance"], silence_warnings=True)


def patterns(shapes, values, neighbours):
    weights = weights_of(gpd.GeoDataFrame(geometry=shapely.from_wkt(shapes)), neighbours)
    hot = esda.G_Local(values, weights, transform="B", star=True, permutations=0)
    whole = esda.Moran(values, weights, permutations=0)
    local = esda.Moran_Local(values, weights, permutations=0)
    return {
        "moran": {"i": whole.I, "expected": whole.EI, "z": whole.z_norm, "p": whole.p_norm},
        "lag": libpysal.weights.lag_spatial(weights, values),
        "gi_z": hot.Zs,
        "p": hot.p_norm,
        "local_i": local.Is,
        "local_z": np.nan_to_num((local.Is * len(values) / (len(values) - 1) - local.EIc) / np.sqrt(local.VIc)),
        "quadrant": [["HH", "LH", "LL", "HL"][q - 1] for q in local.q],
        "islands": weights.islands,
    }


def overlay(x, y, how):
    x, y = (gpd.GeoDataFrame({name: range(len(shapes))}, geometry=shapely.from_wkt(shapes)) for name, shapes in (("a", x), ("b", y)))
    pieces = x.overlay(y, how=how).fillna({"a": -1, "b": -1})
    return {f"{int(a)} {int(b)}": area for a, b, area in zip(pieces["a"], pieces["b"], pieces.area)}


def utm(shape):
    return gpd.GeoSeries.from_wkt([shape], crs=4326).estimate_utm_crs().to_epsg()


# libpysal prints its islands.
with contextlib.redirect_stdout(io.StringIO()):
    answers = [globals()[name](*arguments) for name, *arguments in json.load(sys.stdin)]
json.dump(answers, sys.stdout, default=lambda value: value.tolist())
