"""Run by each Python that a test starts, to spare its garbage collector the imported libraries."""

import atexit
import gc

gc.set_threshold(100_000)
atexit.register(gc.freeze)
