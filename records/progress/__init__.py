"""How the work is going: read from the logs, never written."""
