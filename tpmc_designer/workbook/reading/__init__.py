"""Reading a workbook: its file format, its tables, and the words and units in them."""
