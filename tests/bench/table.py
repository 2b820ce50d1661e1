"""The 1,000 objects that every server in the read benchmark serves."""

ENTRY = "1.3.6.1.4.1.8072.9999.9999.502.100.1.1"
COLUMNS = range(2, 12)
ROWS = range(1, 101)
FIRST_VALUE = 3000

CELLS = [(column, row) for column in COLUMNS for row in ROWS]
VALUES = {cell: FIRST_VALUE + n for n, cell in enumerate(CELLS)}
"""In the order of a walk, which is also that of the Modbus registers from 0."""


def oid_of(cell):
    return f"{ENTRY}.{cell[0]}.{cell[1]}"
