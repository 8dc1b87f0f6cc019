"""HTML in, PDF out. It is the only user of WeasyPrint, and knows nothing of ships."""
