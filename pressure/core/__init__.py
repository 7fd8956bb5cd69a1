"""What every layer shares: quantities, statuses, errors and file helpers."""
