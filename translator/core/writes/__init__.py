"""The write path: validation, repeats, the queue and the audit log. `gate.py` joins them."""
