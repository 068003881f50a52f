"""Problems from the literature, in SI units. The figures are second-hand, as the record says."""
