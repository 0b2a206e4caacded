"""Whether a lot can be accepted, worked out from the records. Nothing here writes."""
