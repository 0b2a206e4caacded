"""Backup, restore and verification of a whole installation."""
