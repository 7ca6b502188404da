"""S2's answers, by way of spherely. Takes a list of jobs as JSON on standard input, and prints their results."""

import json
import sys
from typing import Any

import numpy
import spherely


def shapes_of(texts: list[str]) -> Any:
    return numpy.array([spherely.from_wkt(text) for text in texts])


def relate(x: list[str], y: list[str], predicate: str) -> list[list[int]]:
    others = shapes_of(y)
    # In spherely, a border belongs to only one of two neighbours, so they touch and yet do not intersect.
    tests = [getattr(spherely, name) for name in (["intersects", "touches"] if predicate == "intersects" else [predicate])]
    return [numpy.flatnonzero(numpy.any([test(shape, others) for test in tests], axis=0)).tolist() for shape in shapes_of(x)]


def overlay(x: list[str], y: list[str], operation: str) -> list[str]:
    other = shapes_of(y)[0]
    return [spherely.to_wkt(getattr(spherely, operation)(shape, other), precision=15) for shape in shapes_of(x)]


def each(x: list[str], operation: str) -> list[str]:
    return [spherely.to_wkt(getattr(spherely, operation)(shape), precision=15) for shape in shapes_of(x)]


if __name__ == "__main__":
    action = {"relate": relate, "overlay": overlay, "each": each}[sys.argv[1]]
    json.dump([action(**job) for job in json.load(sys.stdin.buffer)], sys.stdout)
