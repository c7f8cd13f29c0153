# The editor in English. de.yaml has the same keys.
page:
  tagline: Enter your readings, take your report.
  introduction: On the left you enter what you measured and observed. On the right the evaluation appears, by the rules of
    your course. Everything stays on your computer.
  in_folder: In this folder
  no_experiments: There is no experiment here yet. Copy your course's file into this folder, or try an example.
  examples: Examples
  examples_hint: An example is copied into a folder of its own. The examples are in German, and all their values and names are invented.
  start_here: Start here
  definition: Definition
  open: Open
  as_definition: Use as a definition
  begin: Begin a report
  begin_text: '{file} describes the experiment and stays as it is. Your entries go into a new file beside it.'
  file_name: Name of the new file
  continue_with: Or go on with
  edit_definition: Edit the definition itself
  cancel: Cancel
  close: Close
  overview: To the overview
  other_language: Deutsch
  example_kurs: An empty form as in a course, with its handout
  example_absorption: Counts on semi-logarithmic paper
  example_dichte: Repeated readings and a histogram
  example_drehpendel: A whole lab day with a recorded oscillation
  example_elastizitaet: A whole lab day with three samples
  example_fadenpendel: A fitted line on millimetre paper
  example_feder: The graphical method with limiting lines
  example_impedanz: Correlated readings by the GUM
  example_linse: A weighted mean
  example_photometer: A calibration line, as in medicine
  example_radioaktivitaet: A whole lab day with counting statistics
  example_resonanz: A nonlinear fit
  example_widerstand: Multimeters and their makers' limits

  tab_form: Form
  tab_file: File
  tab_report: Report
  sections: Sections of the form
  section_header: Details
  section_readings: Readings
  section_texts: Texts
  section_claims: Your own results
  section_reasons: Reasons
  about_readings: Type, paste from a spreadsheet, or drop a data file on the table. A decimal comma works as well as a point.
  about_texts: An empty line starts a paragraph, *this* becomes italic, and formulas stand between dollar signs, as in $E = mc^2$.
    Drop images on the box.
  about_claims: Optional. Enter the result that you worked out, and you learn whether it is right or which step to look at.
  about_reasons: The report prints these sentences. If you delete an answer, its warning comes back.
  given: given
  inherited: from the definition
  today: Today
  date_example: YYYY-MM-DD
  alone: I measured alone
  claim_example: value ± uncertainty
  right: right
  wrong: wrong

  row: No.
  cell: '{name}, row {row}'
  repeat: '{name}, row {row}, repeat {repeat}'
  load_file: Load a data file …
  clear: Clear
  undo: Undo
  drop_data: Drop the data file here
  drop_image: Drop the image here
  drop_elsewhere: Drop a data file on a table, and an image on a text box.
  from_file: from {file}
  row_count: '{count} rows'
  limited_to: only rows {rows}
  taken_as: read as {unit}
  more_rows: Of a long data file, the table shows only the beginning.
  locked: '{name} can only be changed under “File”, or replaced by a data file.'
  sample_rows: The grey numbers are the definition's sample. The report uses them until you enter your own.
  detached: The column “{name}” is now in your experiment file; {file} is unchanged.
  pasted_name: readings.txt
  pick_title: Columns of {file}
  pick_text: Choose the column for each quantity. Units are converted.
  pick_none: not from this file
  pick_sheet: sheet {sheet}
  pick_run: run {run}
  pick_count: '{count} rows: {first}'
  pick_without_unit: The file states no unit, so the values count as {unit}.
  pick_decimal: Decimal mark
  pick_automatic: automatic
  pick_comma: comma
  pick_point: point
  pick_confirm: Use these
  add_files: Add files …
  remove: Remove {name}
  excluded_rows: No., such as 3 or 1-4
  excluded_reason: Reason
  insert_image: Insert an image …
  insert_result: Insert a result
  caption: Caption
  text_in_file: kept in {file}
  too_large: The file is too large.

  file_label: Content of the experiment file
  line: Line {line}
  form_unavailable: The form waits until the error under “File” is mended.

  saved: Saved
  saving: Saving …
  not_saved: Not saved
  save_failed: 'Your last change is not saved. {message}'
  retry: Try again
  discard: Discard the change
  offline: No connection to “protokoll edit”. Is it still running in the terminal? A restart opens a new page; copy anything unsaved from here to there.
  conflict_title: Changed elsewhere meanwhile
  conflict_text: '“{name}” was changed in another program or window. Nothing has been overwritten. Which version should stand?'
  theirs: The version in the file
  mine: Your version here
  take_theirs: Keep the file's
  take_mine: Save mine

  download: Download
  download_pdf: Download the PDF
  download_latex: Download LaTeX as a zip for Overleaf
  download_docx: Download the Word file
  download_typst: Download Typst as a zip
  download_blocked: This works once all readings are entered and all errors are mended.
  downloaded: '{file} was downloaded.'
  page: Page {page} of {pages}
  first_build: Typesetting the report …
  no_report: The report appears here once the errors are mended.
  showing_handout: Until the readings are complete, this shows the handout.
  showing_old: This is the last version without an error.
  zoom_in: Zoom in
  zoom_out: Zoom out
  error: error
  errors: errors
  warning: warning
  warnings: warnings
  open_item: entry missing
  open_items: entries missing
  all_well: All entered, no warning
  open_list: 'Still missing:'
  answer: Give a reason …
  pick_pasted: Columns of the pasted table
  cut_title: There are older values below
  cut_text: From row {row} on there are values that you did not paste. They would count too.
  cut_confirm: Delete the older values
  cut_refuse: Keep them
  insert_result_text: The text then has a placeholder, and the report always the current value.
  exclude: Leave it out …
  advice_outlier: First check it for a typing error.
  advice_chi2-high: Look in the plot for points far from the curve; it is often a typing error.
  advice_chi2-low: The uncertainty of the readings may be overestimated.
  advice_many-outside: Check the readings for typing errors.
  advice_inherited-readings: Enter your own readings.
  answer_title: Why is this fine?
  answer_text: The report then prints your reason in place of the warning. It holds for all warnings of this kind.
  answer_confirm: Put it in the report

form:
  authors: Report by
  partners: Measured with
  names_hint: Name, name
  date: Date
  supervisor: Supervisor
  place: Room and bench
  title: Title
  code: Code
  stat: Statistical uncertainty of
  syst: Systematic uncertainty of
  limit: Maker's limit of
  range: Measuring range of
  division: Scale division of
  digit: Last digit of
  counting_time: Counting time of
  offset: Zero offset of
  condition_hint: Value with its unit
  instrument: Instrument for
  instrument_hint: Maker and type
  exclusions: Leave out readings
  fit: Fit of {y} against {x}
  sample_files: Data files, one for each sample
  answer: Answer to the warning “{code}”
  correlated: Why do all values deviate together? ({name})

errors:
  no_numbers: The readings are still missing here.
  unfinished: This is incomplete; a number is missing beside ±.
  not_a_number: “{0}” is not a number. Write it like 1.5 or 1.5e-3, without a thousands mark.
  unknown_unit: “{0}” is neither a digit nor a unit. A typing error?
  one_a_cell: Each cell takes exactly one number, without an uncertainty.
  range: “{0}” is a range. Enter one value; an uncertainty follows ±.
  lengths: The columns differ in length ({0} and {1} rows). Fill up the table; a dash (-) stands for a missing value.
  too_few: The fit needs more points; so far there are {0}.
  undefined: A formula cannot be calculated ({0}). Is there a division by zero, or a negative value under a root?
  unknown_name: '{0} names no quantity of this experiment. “Insert a result” lists the names.'
  open_braces: '“{0}” lacks a name or the closing }}}}.'
  no_file: The file “{0}” is not in the experiment's folder. Drop it here.
  no_row: There is no reading number {0}.
  no_reason: The reason is still missing here, as a whole sentence.
  which_row: The number of the reading is still missing here.
  no_table: This file holds no table of numbers.
