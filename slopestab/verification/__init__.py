"""Published problems and closed forms, and the run that compares the program with them."""
