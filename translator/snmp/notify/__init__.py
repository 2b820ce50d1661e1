"""Notifications: what to announce and when, what each one carries, and its delivery."""
