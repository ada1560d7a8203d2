"""The calculation report, as HTML, PDF and Word. It lays out what `Results` holds and computes no engineering."""
