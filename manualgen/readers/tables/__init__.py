"""The one reader of tables: from a text file or a workbook to our table types."""
