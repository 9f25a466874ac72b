"""How the kernels are compiled and cached."""

import re
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numba
import numpy as np
from numba.core import event

from hrvlib.entropy._kernels._notice import CompileNotice

event.register("numba:compile", CompileNotice())

# In a kernel, int() would leave an unsigned value unsigned.
signed: Callable[[Any], Any] = np.int64


def _checksum_of_kernels() -> str:
    sources = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("_*.py")))
    compiled = (text for text in sources if re.search(rb"@(kernel|subroutine|intrinsic)", text))
    return f"{zlib.crc32(b''.join(compiled)):08x}"


_CHECKSUM = _checksum_of_kernels()
# Without Numba's runtime a kernel cannot allocate, so its caller passes in every array. In return
# it counts no references, and compiles sooner.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
    "_nrt": False,
}


def kernel(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile on first use, release the GIL, and cache the machine code where that is possible."""
    # Numba notices edits only to a kernel's own file, not to what it calls. It names the cached
    # file after the function, so this ties it to all the compiled code.
    function.__qualname__ += f"_{_CHECKSUM}"
    try:
        # Numba tries NUMBA_CACHE_DIR, then __pycache__, then the user's cache folder.
        return numba.njit(cache=True, **_OPTIONS)(function)
    except RuntimeError:
        # None of them can be written to.
        return numba.njit(**_OPTIONS)(function)


def subroutine(function: Callable[..., Any]) -> Callable[..., Any]:
    """Compile a function that only kernels call, and that is cached as part of them."""
    options: dict[str, Any] = _OPTIONS | {"no_cpython_wrapper": True}
    return numba.njit(**options)(function)
