"""Vector figures with searchable text, legible in black and white."""
