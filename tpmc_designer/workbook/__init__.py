"""The input workbook: reading it, and writing the template. Import the module that you need."""
