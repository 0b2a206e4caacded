"""Every write to a record: check the role, the lock and the version, change, and audit, in one transaction."""
