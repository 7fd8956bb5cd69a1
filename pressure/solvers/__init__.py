"""The methods: pure functions of broadcasting arrays."""
