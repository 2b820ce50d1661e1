"""The status page, its JSON, /metrics and /healthz. All of it is read-only."""
