"""The code's checks. Each is computed for all its members at once, as a `CheckTable`."""
