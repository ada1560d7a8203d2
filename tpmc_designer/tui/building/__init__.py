"""What the walkthrough needs for a building: its edits, its tables and its plan. Nothing here is a widget."""
