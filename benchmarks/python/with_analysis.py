"""The analysis jobs in scikit-learn, SciPy and PySAL, on every core that they can use."""
import numpy as np
import pandas as pd


def read(file: dict, *names: str) -> np.ndarray:
    return pd.read_parquet(file["parquet"], columns=list(names)).to_numpy()


def dbscan(inputs: dict) -> dict:
    from sklearn.cluster import DBSCAN

    labels = DBSCAN(eps=1000, min_samples=10, n_jobs=-1).fit_predict(read(inputs["x"], "x", "y"))
    return {"clusters": labels.max() + 1, "members": (labels >= 0).sum()}


def k_means(inputs: dict) -> dict:
    from sklearn.cluster import KMeans

    return {"inertia": KMeans(20, random_state=1).fit(read(inputs["x"], "x", "y")).inertia_}


def inverse_distance(inputs: dict) -> dict:
    from scipy.spatial import cKDTree

    known = read(inputs["x"], "x", "y", "v")
    gaps, nearest = cKDTree(known[:, :2]).query(read(inputs["y"], "x", "y"), k=12, workers=-1)
    weights = 1 / (gaps * gaps)
    return {"total": ((weights * known[:, 2][nearest]).sum(1) / weights.sum(1)).sum()}


def hot_spots(inputs: dict, permutations: int) -> dict:
    import geopandas as gpd
    from esda import G_Local
    from libpysal.weights import Queen

    table = gpd.read_parquet(inputs["x"]["parquet"])
    weights = Queen.from_dataframe(table, use_index=False)
    found = G_Local(table["v"], weights, transform="B", star=True, permutations=permutations, keep_simulations=False, seed=1)
    return {"size": np.abs(found.Zs).mean(), "p": (found.p_sim if permutations else found.p_norm).mean()}


def prepare(task: dict, inputs: dict):
    return lambda: globals()[task["name"]](inputs, **task["options"])


def answer(task: dict, values: dict) -> dict:
    return {name: [float(value)] for name, value in values.items()}
