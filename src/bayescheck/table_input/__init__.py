"""From a user's table or overrides to typed columns."""
