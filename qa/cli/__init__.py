"""The `pileqa` command."""
