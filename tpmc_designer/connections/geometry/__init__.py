"""From a joint's record to its plates, bolts and welds."""
