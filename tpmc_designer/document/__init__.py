"""The one document tree. Chapters and pages yield its blocks, and a renderer for each format draws them."""
