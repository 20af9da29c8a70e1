"""The cargo table."""
