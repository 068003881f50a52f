"""The second process of a first run. It compiles the kernels of the entries that its arguments name."""

import gc
import pkgutil
import sys

from slopestab.equilibrium.kernel_loading import compile_unclaimed, units_of

if __name__ == "__main__":
    gc.disable()
    # From the other end of the list: neighbours share small kernels, which each process would compile again.
    compile_unclaimed(units_of([pkgutil.resolve_name(name) for name in sys.argv[1:]])[::-1])
