"""Speed measurements and the validation page. Run each from the repository's root: `python -m benchmarks.NAME`."""

from tpmc_designer.batch.threads import limit_threads

limit_threads()
