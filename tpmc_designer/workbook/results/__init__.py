"""Writing the workbooks of results."""
