"""The chapters of the reports. Each is a function that yields blocks, and `reports` puts them in order."""
