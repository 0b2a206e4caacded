"""A made-up site, built through the same services that users go through."""
