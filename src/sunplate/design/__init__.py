"""What people ask for: validated options, and the readers for what they type."""
