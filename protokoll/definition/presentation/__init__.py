"""What the file says about the report: results, plots, tables, texts and their order."""
