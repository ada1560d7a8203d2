"""The pages of the results workbook, the terminal and the walkthrough, as blocks."""
