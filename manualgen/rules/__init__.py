"""The Code as pure functions, one to a clause. Clause numbers are those of 1991; `editions` renumbers them."""
