# Tables, graph files, the run directory, exports and the report.
