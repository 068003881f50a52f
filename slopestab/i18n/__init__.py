"""The two languages of the reports. The source has the English, and `it.po` has all the Italian."""
