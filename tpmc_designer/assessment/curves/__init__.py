"""The approximate capacity curves, which decide nothing."""
