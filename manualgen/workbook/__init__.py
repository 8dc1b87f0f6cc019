"""The tables as a spreadsheet."""
