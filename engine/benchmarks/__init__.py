"""Instance generators and benchmark suites."""
