"""The validated ship and its table types, and a reader for each file format."""
