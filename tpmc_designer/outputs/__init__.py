"""Which files a run writes, and the writer for each format."""
