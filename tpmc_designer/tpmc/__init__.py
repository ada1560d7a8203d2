"""The Theory of Plastic Mechanism Control (Montuori et al., 2015)."""
