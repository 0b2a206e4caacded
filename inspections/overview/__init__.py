"""Evidence arranged to be read: shared by the pages and the API. Nothing here writes."""
