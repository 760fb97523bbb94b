"""The lending policy: its rule, and the intervals of its backtest."""
