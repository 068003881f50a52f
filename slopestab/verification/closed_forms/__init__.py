"""Problems whose answer is a formula, which is worked out here with no help from the rest of the program."""
