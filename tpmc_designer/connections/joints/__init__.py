"""A frozen record for each kind of joint, with its checks. Lengths are in m, and forces in kN."""
