"""The printed documents: each layout is a function from plain content and a `Stamp` to a `Pdf`."""
