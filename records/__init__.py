"""What was built: designs, piles and their logs."""
