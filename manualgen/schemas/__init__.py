"""The keys of ship and condition files."""
