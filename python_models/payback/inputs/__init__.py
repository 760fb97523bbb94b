"""Works out how an input was saved, and writes the SQL that converts it to the input contract."""
