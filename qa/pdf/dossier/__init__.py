"""竣工资料: documents and uploaded papers bound into one PDF."""
