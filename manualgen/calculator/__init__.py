"""The master's calculator: one page that holds a ship's tables and the script that reads them."""
