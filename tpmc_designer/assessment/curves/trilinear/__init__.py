"""The trilinear capacity curve of Montuori et al. (2021, moment frames; 2022, braced frames)."""
