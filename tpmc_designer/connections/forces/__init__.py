"""What each joint must resist, from the states of the analyses and from capacity design."""
