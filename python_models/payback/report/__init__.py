"""The dashboards: the queries and sentences in charts/, set into pages that open offline."""
