"""Copying a large record. Numba's own assignment goes byte by byte, which takes seconds to compile."""

from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from slopestab.equilibrium.kernels.dtypes import Record


def _copy(_: Any, target: Any, source: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        size, address = ir.IntType(64), ir.IntType(8).as_pointer()
        move = builder.module.declare_intrinsic("llvm.memmove", [address, address, size])
        builder.call(
            move, [*(builder.bitcast(arg, address) for arg in args), size(target.size), ir.IntType(1)(0)]
        )

    return (types.none(target, source), emit) if target == source else None


# Give the first record the values of the second.
copy_record: Callable[[Record, Record], None] = intrinsic(_copy)
