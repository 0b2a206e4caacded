"""The Django project, and what `records` and `inspections` stand on."""
