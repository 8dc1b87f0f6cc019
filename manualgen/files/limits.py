"""How much input is read.

Each limit is far above any real ship's; past it, a file is refused at once.
"""

# The size of a mesh, packed or unpacked. A million triangles written as text come close to it.
MOST_FILE_BYTES = 200_000_000
MOST_TABLE_BYTES = 20_000_000  # of a table or a workbook as stored
MOST_UNPACKED_BYTES = 100_000_000  # of a workbook's contents
MOST_WORKBOOK_SECONDS = 60
MOST_TOML_BYTES = 2_000_000
MOST_ROWS = 100_000  # of one table
MOST_TRIMS = 100
MOST_COLUMNS = 500
MOST_CELLS = 2_000_000
MOST_TRIANGLES = 1_000_000
MOST_CALCULATOR_TRIANGLES = 250_000  # of a hull, which the page cuts anew at each keystroke
MOST_EMBEDDED_BYTES = 300_000_000  # in a manual, unpacked
MOST_PDF_BYTES = 400_000_000  # of a manual as stored, whose embedded files may not pack at all
MOST_UNPACKED_PDF_BYTES = 1_000_000_000  # of all its streams, with scans that were bound in
MOST_PAGES = 3000
MOST_PAGE_BYTES = 10_000_000  # of one page's content, with each form as often as it is drawn
MOST_DRAWN_BYTES = 200_000_000  # the same, of all pages
MOST_PAGE_SECONDS = 5  # of processor time, to read or draw one page
MOST_FORM_DEPTH = 30
MOST_PIXELS = 200_000_000  # of one image; an A3 scan at 600 dpi has 70 million
MOST_REVIEW_BYTES = 4_000_000_000  # of memory, to read and recompute an outsider's manual
MOST_REVIEW_SECONDS = 60  # of processor time for that; a large manual is allowed more
MOST_GRID_POINTS = 1_000_000  # of the permissible moments: trims × displacements × KGs
MOST_CAD_BYTES = 50_000_000  # of a STEP or IGES file, unpacked
MOST_CAD_FACES = 20_000
MOST_CAD_TRIANGLES = 500_000  # before a half is mirrored
MOST_CAD_SECONDS = 120  # to read and tessellate one shape
