"""The least added steel that takes an existing frame or building to its `Target ratio`."""
