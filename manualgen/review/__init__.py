"""What a reviewer does with finished manuals: opens, verifies and compares them."""
