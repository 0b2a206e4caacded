"""Spreadsheet bytes to typed rows, and back."""
