"""The calculation report, as HTML and PDF. It lays out what `Results` holds and computes no engineering."""
