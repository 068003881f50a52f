"""Numba's types for a kernel, from its annotations, so that it can be compiled before anything calls it."""

from collections.abc import Callable
from functools import cache
from typing import Any, get_args, get_origin, get_type_hints

import numba
import numpy as np
from numba import types

from slopestab.equilibrium.kernels.references import TupleReference

_NUMBERS = {int: types.int64, float: types.float64, bool: types.boolean, type(None): types.none}


def array_type(dtype: Any, dimensions: int = 1, *, readonly: bool = False) -> Any:
    """For `Annotated`: a contiguous array."""
    return types.Array(numba.from_dtype(np.dtype(dtype)), dimensions, "C", readonly=readonly)


def record_type(dtype: Any) -> Any:
    """For `Annotated`: one record of an array."""
    return numba.from_dtype(dtype)


@cache
def signature_of(function: Callable[..., Any], *, from_python: bool = False) -> Any:
    """Python passes named tuples by value, and kernels pass them by reference."""
    annotations = get_type_hints(function, include_extras=True).values()
    *arguments, result = (_numba_type(annotation, from_python) for annotation in annotations)
    return result(*arguments)


def _numba_type(annotation: Any, from_python: bool = False) -> Any:
    if annotation in _NUMBERS:
        return _NUMBERS[annotation]
    if get_origin(annotation) is tuple:
        return types.Tuple([_numba_type(item) for item in get_args(annotation)])
    if hasattr(annotation, "_fields"):
        fields = get_type_hints(annotation, include_extras=True).values()
        kind = types.NamedTuple if from_python else TupleReference
        return kind([_numba_type(field) for field in fields], annotation)
    return annotation.__metadata__[0]
