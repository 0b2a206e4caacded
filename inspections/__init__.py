"""Whether it is accepted: inspections, tests, nonconformities, lots and documents."""
