"""Printing a report's HTML as a PDF."""
