"""Documents: their content from the records, and the issued ones that never change."""
