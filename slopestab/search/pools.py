"""Pools of trials, as arrays of records."""

import numpy as np

from slopestab.equilibrium.kernels.dtypes import Records
from slopestab.search.kernels.dtypes import TRIAL

_MAX_NEIGHBOURHOODS = 600


def sort_by_fs(trials: Records) -> Records:
    """The admissible trials, lowest first."""
    return trials[np.argsort(trials["fs"], kind="stable")[: np.isfinite(trials["fs"]).sum()]]


def min_fs(trials: Records) -> float:
    return float(trials["fs"].min(initial=np.inf))


def concatenate(*pools: Records) -> Records:
    # As bytes: NumPy otherwise compares and copies the records field by field.
    raw = np.dtype((np.void, TRIAL.itemsize))
    return np.concatenate([np.empty(0, raw), *(pool.view(raw) for pool in pools)]).view(TRIAL)


def best_of_each_neighbourhood(trials: Records) -> Records:
    """The lowest trial of each side, shape, guide, size, place and depth, up to a fixed number of them."""
    order = np.argsort(trials["fs"], kind="stable")[: np.isfinite(trials["fs"]).sum()]
    toe, head, depth, guide, count, side = (
        trials[name][order] for name in ("toe", "head", "depth", "guide", "count", "side")
    )
    scale = np.floor(1.5 * np.log2(head - toe))
    place = np.floor(2 * (toe + head) / 2 ** (scale / 1.5))
    deep = np.clip(np.floor(np.log2(depth / (head - toe))), -4, 0)
    key = ((((place * 128 + scale) * 8 + deep) * 32 + guide) * 4 + np.minimum(count, 3)) * 2 + side
    return trials[order[first_indices(key)[:_MAX_NEIGHBOURHOODS]]]


def first_indices(keys: Records) -> Records:
    """The rising indices at which each key first appears."""
    return np.sort(np.unique(keys, return_index=True)[1])
