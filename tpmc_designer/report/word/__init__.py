"""The report as a Word file. python-docx holds the package, and these modules draw the blocks into it."""
