"""A SIMD value for Numba: one double for each of the surfaces that are solved together.

LLVM does not vectorise a recurrence by itself. With this type the solver reads like scalar code and
is vector code on every processor.
"""

import operator
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba.core import types
from numba.extending import intrinsic, lower_builtin, models, register_model, type_callable

LANES = 4

Lanes = Any
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


_LANES = _LanesType()
register_model(_LanesType)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


def _widened(context: Any, builder: Any, value: Any, kind: Any) -> Any:
    if kind == _LANES:
        return value
    scalar = context.cast(builder, value, kind, types.float64)
    vector = ir.Constant(_VECTOR, ir.Undefined)
    for lane in range(LANES):
        vector = builder.insert_element(vector, scalar, ir.IntType(32)(lane))
    return vector


def _binary(function: Any, emit: Callable[[Any, Any, Any], Any]) -> None:
    def typer(left: Any, right: Any) -> Any:
        numbers = all(isinstance(kind, _LanesType | types.Number) for kind in (left, right))
        return _LANES if numbers and _LANES in (left, right) else None

    def lower(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        left, right = (_widened(context, builder, *pair) for pair in zip(args, signature.args, strict=True))
        return emit(builder, left, right)

    type_callable(function)(lambda context: typer)
    for kinds in ((_LanesType, _LanesType), (_LanesType, types.Number), (types.Number, _LanesType)):
        lower_builtin(function, *kinds)(lower)


def _arithmetic(instruction: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, left, right: getattr(builder, instruction)(left, right)


def _choice(comparison: str) -> Callable[[Any, Any, Any], Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(comparison, a, b), a, b)


def minimum(left: Lanes, right: Lanes) -> Lanes:
    """The lesser in each lane."""
    raise NotImplementedError("only kernels can call this")


def maximum(left: Lanes, right: Lanes) -> Lanes:
    """The greater in each lane."""
    raise NotImplementedError("only kernels can call this")


for _name, _instruction in (("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv")):
    _binary(getattr(operator, _name), _arithmetic(_instruction))
    _binary(getattr(operator, f"i{_name}"), _arithmetic(_instruction))
_binary(minimum, _choice("<"))
_binary(maximum, _choice(">"))


def _address(context: Any, builder: Any, kind: Any, field: Any) -> Any:
    return builder.bitcast(context.make_array(kind)(context, builder, field).data, _VECTOR.as_pointer())


def _get(_: Any, field: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return builder.load(_address(context, builder, field, args[0]), align=8, typ=_VECTOR)

    return _LANES(field), emit


def _put(_: Any, field: Any, value: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        vector = _widened(context, builder, args[1], value)
        builder.store(vector, _address(context, builder, field, args[0]), align=8)

    return types.none(field, value), emit


def _splat(_: Any, value: Any) -> Any:
    return _LANES(value), lambda context, builder, signature, args: _widened(context, builder, args[0], value)


# Read and write a record's field of LANES doubles; the same number in every lane.
load_vector: Callable[[Any], Lanes] = intrinsic(_get)
store_vector: Callable[[Any, Lanes], None] = intrinsic(_put)
broadcast: Callable[[float], Lanes] = intrinsic(_splat)
