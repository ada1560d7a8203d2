"""The one description of each result table. The workbook, the report and the walkthrough all show these."""
