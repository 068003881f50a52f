"""The four kinds of kernel. They allocate nothing and release the GIL, so plain threads run them side by side.

Numba copies a function's code into each of its callers, and optimises it there again. With kernels nested ten deep,
that would be most of the time that compiling takes. So the large ones are `linked`.
"""

import ctypes
import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import numba
import numpy as np
from llvmlite import binding, ir
from numba.extending import intrinsic

from slopestab.equilibrium.kernel_loading import Unit, load_kernels, register
from slopestab.equilibrium.kernels.signatures import signature_of

Function = TypeVar("Function", bound=Callable[..., Any])

# Without Numba's runtime there is no reference counting, which would cost more than the arithmetic.
# No fastmath: fused multiply-adds differ with inlining and processor, and a search magnifies the last bit.
_OPTIONS = {"error_model": "numpy", "_nrt": False}
_INNER = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, **_OPTIONS}

# Numba compiles a kernel once more for each literal number that it is called with. These constants avoid that.
ZERO, ONE = cast(int, np.int64(0)), cast(int, np.int64(1))
# As an index, this spares the test for a negative one.
unsigned = cast(Callable[[int], int], np.uint64)


def kernel(function: Function) -> Function:
    """A function that only other kernels call, and that is copied into them."""
    return cast(Function, numba.njit(**_INNER)(function))


def inlined(function: Function) -> Function:
    """A small kernel on a hot path, or one with a single caller. It has no machine code of its own."""
    return cast(Function, numba.njit(inline="always", **_INNER)(function))


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is compiled and cached by itself, for the types in its annotations.

    It must take its named tuples `by_reference` before it passes them on.
    """

    def compile_(cached: bool) -> Any:
        options = {"cache": cached, "nogil": True, "no_cfunc_wrapper": True, **_OPTIONS}
        return numba.njit(signature_of(function, from_python=True), **options)(function)

    unit = Unit(function, compile_)

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if not unit.ready:
            load_kernels([call], threads=1)
        return unit.compiled(*arguments)

    register(call, unit)
    return cast(Function, call)


def linked(function: Function) -> Function:
    """A kernel that other kernels call by its address. As an `entry`, it is compiled and cached by itself.

    They read the address when they run, so they can be compiled before it, or by another process.
    """
    address, symbol = ctypes.c_void_p(), f"{function.__module__}.{function.__name__}.address"
    binding.add_symbol(symbol, ctypes.addressof(address))

    def compile_(cached: bool) -> Any:
        compiled = numba.cfunc(signature_of(function), cache=cached, **_OPTIONS)(function)
        address.value = compiled.address
        return compiled

    def emit(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kind = ir.FunctionType(
            context.get_value_type(signature.return_type), [argument.type for argument in arguments]
        ).as_pointer()
        variable = builder.module.globals.get(symbol) or ir.GlobalVariable(builder.module, kind, symbol)
        return builder.call(builder.load(variable), arguments)

    def typer(*_: Any) -> Any:
        return signature_of(function), emit

    # Numba reads the names of the arguments from here, after the first.
    context = inspect.Parameter("typing_context", inspect.Parameter.POSITIONAL_OR_KEYWORD)
    vars(typer)["__signature__"] = inspect.Signature(
        [context, *inspect.signature(function).parameters.values()]
    )
    call = intrinsic(typer)
    register(call, Unit(function, compile_))
    return cast(Function, call)
