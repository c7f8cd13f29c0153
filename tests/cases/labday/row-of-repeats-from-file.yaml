# A row may be a list of repeats from a file. Its value is the mean of that file's 40 readings.
# expect: quantities.U.value ~ [0.7997, 1.600975]
quantities:
  U:
    unit: V
    values:
      - {file: data/stufe-1.csv, column: U}
      - {file: data/stufe-2.csv, column: U}
