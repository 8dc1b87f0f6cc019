"""What several sets of rules take alike."""

GRAVITY = 9.81  # m/s², as the 2008 IS Code gives it (A 2.3.2)
