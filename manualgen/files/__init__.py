"""Users' files as bytes and text, within limits of size."""
