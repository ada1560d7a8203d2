"""The referee: a fibre model in OpenSeesPy that shares no assumption with the product, and tries to overturn a PASS.

`fibres`, `loads`, `model`, `path` and `capacity` are the referee itself, and read only the input.
`seeded`, `irregular`, `sizing` and `boundary` make frames that only just pass.
`comparison` sets the two programs side by side.
"""
