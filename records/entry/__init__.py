"""Typing a log on a phone or in the grid."""
