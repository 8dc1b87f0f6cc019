"""The loaded ship: permissible moments, one condition, and the worked example."""
