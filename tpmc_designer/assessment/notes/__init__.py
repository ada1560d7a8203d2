"""What the engineer is told beside the checks: assumptions, conditions and warnings."""
