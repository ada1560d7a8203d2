"""For each kind of joint: the plainest one from stock that passes and fits, or else the nearest."""
