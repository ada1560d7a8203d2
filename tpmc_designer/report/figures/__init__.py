"""The drawings and charts of the reports, as SVG."""
