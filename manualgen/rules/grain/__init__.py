"""The International Grain Code as pure functions, one to a clause."""
