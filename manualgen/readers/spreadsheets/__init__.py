"""What runs in the process that reads a workbook. It imports little, so as to start at once."""
