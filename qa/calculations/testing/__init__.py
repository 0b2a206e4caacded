"""The evaluation of tests from their raw readings, and how many tests are due."""
