"""The 2008 Intact Stability Code, part A, chapter 2."""
