"""Polygons and meshes: clip, area, volume, moments. It knows nothing of ships."""
