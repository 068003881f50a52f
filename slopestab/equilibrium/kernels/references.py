"""Named tuples of arrays that kernels pass by reference.

Numba passes a tuple by value, and ours have some sixty words. Copying them at each call would take a sixth of the
time to solve a surface, and much of the time to compile.

Reading a field counts no reference, so this is safe only in code without Numba's runtime, as jit.py compiles it.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, lower_getattr_generic, models, register_model

Tables = TypeVar("Tables")


class TupleReference(types.NamedTuple):  # type: ignore[misc]
    """Kernels can read its fields by name, and do nothing else with it."""


def _model(manager: Any, kind: Any) -> Any:
    fields = ir.LiteralStructType([manager.lookup(field).get_value_type() for field in kind.types])
    return models.PrimitiveModel(manager, kind, fields.as_pointer())


def _read_field(context: Any, builder: Any, kind: Any, reference: Any, name: str) -> Any:
    index = ir.IntType(32)
    return builder.load(builder.gep(reference, [index(0), index(kind.fields.index(name))], inbounds=True))


def _by_reference(_: Any, kind: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        with builder.goto_entry_block():
            copy = builder.alloca(args[0].type)
        builder.store(args[0], copy)
        return copy

    return TupleReference(kind.types, kind.instance_class)(kind), emit


register_model(TupleReference)(_model)
lower_getattr_generic(TupleReference)(_read_field)
# The reference holds until the kernel that makes it returns.
by_reference: Callable[[Tables], Tables] = intrinsic(_by_reference)
