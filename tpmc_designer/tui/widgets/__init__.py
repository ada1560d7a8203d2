"""The parts that the steps are built from."""
