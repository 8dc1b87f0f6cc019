"""The one reader of tables: from a text file or a workbook to columns of numbers in our units and axes."""
