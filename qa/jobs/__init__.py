"""Background work, kept as rows with a lease."""
