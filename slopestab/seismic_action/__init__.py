"""The seismic action of NTC 2018 and 2008. It needs no slope, and opens no file: callers hand it the grid."""
