"""Plans a real voyage: its ports, its parcels and its consumption."""
