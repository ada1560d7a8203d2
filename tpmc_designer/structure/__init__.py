"""A structure as nodes and members. Nothing here knows of bays, sheets or sections."""
