"""Each chart, described once."""
