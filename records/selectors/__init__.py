"""Reading records for the pages, the API and the exports. Nothing here writes."""
