"""When a loan will default or prepay: the models of Yeh and Lee (2013)."""
