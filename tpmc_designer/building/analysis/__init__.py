"""The solvers of a building: elastic analysis, limit analysis and pushover, with three freedoms a floor."""
