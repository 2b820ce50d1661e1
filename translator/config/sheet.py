"""A table in a CSV file, however a spreadsheet or a person saved it."""

import csv
import functools
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple, Self

from translator.config.document import Document, Place
from translator.config.fault import Fault
from translator.config.problems import Problem, Problems
from translator.config.scalars import parse_integer, parse_number
from translator.config.text_file import Unreadable, read_text

MAX_SHEET_BYTES = 64 << 20
MAX_TITLE_ROWS = 50
MAX_COLUMNS = 702

_DELIMITERS = ",;\t|"
_WORKBOOKS = (".xlsx", ".xls", ".xlsm", ".ods", ".numbers")


class CellLine(int):
    """A row's number, as a spreadsheet counts, that also knows its column."""

    column: str

    def __new__(cls, row: int, column: str = "") -> Self:
        line = super().__new__(cls, row)
        line.column = column
        return line


def in_sheet_terms(problem: Problem) -> Problem:
    """The problem with its row and column in words, if it is in a sheet."""
    if not isinstance(line := problem.line, CellLine):
        return problem
    where = f"row {line}, column {line.column}" if line.column else f"row {line}"
    return Problem(problem.file, int(line), f"{where}: {problem.message}", "", problem.is_warning)


@dataclass(frozen=True, eq=False)
class Row:
    """The cells under the known headings. Its methods raise Fault."""

    sheet: "Sheet"
    number: int
    cells: list[str]

    def __getitem__(self, column: str) -> str:
        at = self.sheet.columns.get(column, MAX_COLUMNS)
        return self.cells[at] if at < len(self.cells) else ""

    def place(self, column: str = "") -> Place:
        at = self.sheet.columns.get(column)
        named = "" if at is None else self.sheet.column_name(at)
        return Place(self.sheet.document, self[column], CellLine(self.number, named))

    def digits(self, column: str) -> str:
        """A whole number's text, less what a number format adds: 40,013 and 12.0."""
        text = self[column]
        if re.fullmatch(r"[1-9]\d{0,2}([,.' \u2019])\d{3}(\1\d{3})*", text):
            if text.endswith((".000", ",000")) and text.count(text[-4]) == 1:
                both = f"{text[:-4]} or {text[:-4]}000"
                raise Fault(self.place(column), f"{text} can be {both}: write which")
            return re.sub(r"\D", "", text)
        return re.sub(r"(?<=\d)[.,]0{1,2}$", "", text)

    def integer(self, column: str) -> int:
        try:
            return parse_integer(self.digits(column))
        except ValueError as error:
            raise Fault(self.place(column), f"{error}, and found '{self[column][:40]}'") from None

    def decimal(self, column: str) -> str:
        """A number's text as YAML has it, from one with a decimal point or comma."""
        text = re.sub(r"(?<=\d)[ '\u2019](?=\d{3}\b)", "", self[column]).replace("\u2212", "-")
        doubtful = "," if self.sheet.delimiter == "," else ",."
        if re.fullmatch(rf"[-+]?[1-9]\d{{0,2}}[{doubtful}]\d{{3}}", text):
            both = f"{float(text.replace(',', '.')):g} or {re.sub('[,.]', '', text)}"
            raise Fault(self.place(column), f"{text} can be {both}: write it without that mark")
        try:
            return str(parse_number(text if "." in text else text.replace(",", ".")))
        except ValueError as error:
            raise Fault(self.place(column), f"{error}, and found '{text[:40]}'") from None


class _Heading(NamedTuple):
    score: int
    delimiter: str
    row: int


class Sheet:
    """Finds the row of headings, below any title. Raises Fault."""

    def __init__(self, path: Path, headings: Mapping[str, str], problems: Problems) -> None:
        """`headings` gives each column's other names, separated by spaces."""
        self.document = Document(path, "", problems)
        self._known = {word: key for key, words in headings.items() for word in words.split()}
        self._known |= {heading_word(key): key for key in headings}
        text = self._text(path)
        declared = re.match(r'"?sep=(.)"?[,;\t]*\n', text, re.IGNORECASE)
        text = text[declared.end() :] if declared else text
        best = max(
            (self._heading(text, each) for each in (declared[1] if declared else _DELIMITERS)),
            key=lambda heading: heading.score,
        )
        if best.score < 2:
            wanted = ", ".join(list(headings)[:6])
            raise Fault(self.place(1), f"no row has headings such as {wanted}")
        self.delimiter, self.heading_row = best.delimiter, best.row
        records = list(self._records(text, best.delimiter))
        self.headings = [_cleaned(cell) for cell in records[best.row - 1]]
        self.columns: dict[str, int] = {}
        """Positions, by the columns' own names."""
        self.other_columns: list[int] = []
        self._find_columns()
        self.rows = [
            Row(self, number, list(map(_cleaned, cells)))
            for number, cells in enumerate(records[best.row :], start=best.row + 1)
            if any(map(str.strip, cells))
            and not cells[0].lstrip().startswith("#")
            and cells != records[best.row - 1]
        ]
        for number, cells in enumerate(records[best.row :], start=best.row + 1):
            lines = (line for cell in cells if "\n" in cell for line in cell.split("\n")[1:])
            if any(line.count(self.delimiter) >= len(self.headings) - 1 for line in lines):
                self.place(number).error('a quote (") is opened here, and takes in the rows below')
        for row in self.rows:
            if any(map(str.strip, row.cells[len(self.headings) :])):
                advice = f"quote a cell that holds '{self.delimiter}'"
                row.place().error(f"it has more cells than there are headings: {advice}")

    def place(self, row: int, column: int | None = None) -> Place:
        named = "" if column is None else self.column_name(column)
        return Place(self.document, None, CellLine(row, named))

    def column_name(self, at: int) -> str:
        letters = (chr(64 + at // 26) if at >= 26 else "") + chr(65 + at % 26)
        return f"{letters} ({self.headings[at][:40]})"

    def _text(self, path: Path) -> str:
        start = Place(self.document, None, 1)
        if path.suffix.lower() in _WORKBOOKS:
            raise Fault(start, "this is a workbook: save the sheet as CSV")
        try:
            text, doubtful_line = read_text(path, MAX_SHEET_BYTES, lenient=True)
        except Unreadable as error:
            raise Fault(start, f"cannot read it: {error}") from None
        if doubtful_line:
            advice = "it was read as Windows-1252, which looks wrong here: save it as UTF-8"
            Place(self.document, None, doubtful_line).warn(advice)
        return text.rstrip("\0")

    def _records(self, text: str, delimiter: str) -> Iterator[list[str]]:
        # A quote that is never closed would swallow the rows below it without a word.
        reader = csv.reader(io.StringIO(f"{text}\n\0"), delimiter=delimiter, skipinitialspace=True)
        number = 0
        try:
            for number, cells in enumerate(reader, start=1):
                if cells and cells[-1].endswith("\n\0"):
                    raise Fault(self.place(number), 'a quote (") is opened here, and never closed')
                if cells != ["\0"]:
                    yield cells[:MAX_COLUMNS]
        except csv.Error as error:
            raise Fault(self.place(number + 1), f"not CSV: {error}") from None

    def _heading(self, text: str, delimiter: str) -> _Heading:
        best = _Heading(0, delimiter, 1)
        try:
            for number, cells in enumerate(self._records(text[: 1 << 16], delimiter), start=1):
                known = {self._known.get(heading_word(cell)) for cell in cells} - {None}
                if len(known) > best.score:
                    best = _Heading(len(known), delimiter, number)
                if number > MAX_TITLE_ROWS:
                    break
        except Fault:
            pass
        return best

    def _find_columns(self) -> None:
        words = [heading_word(heading) for heading in self.headings]
        for at, word in enumerate(words):
            key = self._known.get(word)
            # Beside `field`, a column `name` is something else.
            if key is None or (word != heading_word(key) and heading_word(key) in words):
                self.other_columns += [at] if word else []
            elif self.columns.setdefault(key, at) != at:
                first = self.column_name(self.columns[key])
                raise Fault(
                    self.place(self.heading_row, at), f"column {first} is the {key} already"
                )


def heading_word(heading: str) -> str:
    """A heading without letter case, punctuation and a remark in brackets."""
    return re.sub(r"\(.*\)|[\W_]", "", heading).lower()


@functools.lru_cache(maxsize=4096)
def _cleaned(cell: str) -> str:
    text = " ".join(re.sub("[\u200b\ufeff]", "", cell).split())
    # Spreadsheets keep text as text with ="000020" or '000020.
    kept = re.fullmatch(r'="(.*)"|\'(.*?)\'?', text)
    return (kept[1] or kept[2] or "") if kept else text
