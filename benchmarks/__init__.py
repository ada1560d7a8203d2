"""Speed measurements and the validation page. Run each from the repository's root: `python -m benchmarks.NAME`."""

import os

for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")  # as the `tpmc` command does
