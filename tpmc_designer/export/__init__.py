"""The frame for other programs: OpenSeesPy, SAP2000 and CAD."""
