"""Time history and incremental dynamic analysis: the study, its results and its warnings."""
