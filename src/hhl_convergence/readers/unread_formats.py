"""Files that are known but not read: what each is, and what to do about it."""

import re

_EXPORT = "save the matrix as CSV, Matrix Market or .npy"
_SPREADSHEET = "save it as .xlsx or CSV"
_UNPACK = "unpack it, and give the matrix's own file"

# By their first bytes. No mark here is one that a table's title could begin with.
_MARKS = {
    rb"MATLAB 7\.3 MAT-file": "a MATLAB v7.3 file, which is HDF5: save it again with -v7",
    rb"(.{512})?\x89HDF\r\n": f"an HDF5 file (such as .h5, .jld2 or NetCDF-4): {_EXPORT}",
    rb"Octave-1-[LB]": "a file in Octave's binary format: save it again with -v7",
    rb"\xd0\xcf\x11\xe0": f"an old (.xls) or password-protected Office file: {_SPREADSHEET}",
    rb"\x80[\x02-\x05]|c(numpy|copy_reg)[\w.]*\n_reconstruct": (
        f"a Python pickle, and nothing is unpickled: {_EXPORT}"
    ),
    rb"RD[XAB][23]\n[XAB]\n|X\n\x00\x00\x00[\x02\x03]": (
        "R's data (.RData or .rds): save the matrix with write.csv"
    ),
    rb"PAR1\x15": f"a Parquet file: {_EXPORT}",
    rb"ARROW1\x00|FEA1\x00": f"an Arrow or Feather file: {_EXPORT}",
    rb"CDF[\x01\x02\x05]": f"a NetCDF file: {_EXPORT}",
    rb"SQLite format 3\x00": f"an SQLite database: {_EXPORT}",
    rb"\x00\x12\x7b[\x4e\x50]": f"a matrix or vector in PETSc's binary format: {_EXPORT}",
    rb".{257}ustar(  )?\x00": f"a tar archive: {_UNPACK}",
    rb"7z\xbc\xaf|Rar!\x1a": f"a 7z or RAR archive: {_UNPACK}",
    rb"\x28\xb5\x2f\xfd": "a Zstandard file: unpack it with zstd -d",
    rb"%PDF-\d|\x89PNG|\xff\xd8\xff": f"a PDF or a picture: {_EXPORT}",
    rb"\{\\rtf1": "rich text (.rtf): save it as plain text",
    rb"version https://git-lfs": "a Git LFS pointer: fetch the file itself with git lfs pull",
}
# Zip archives, by the end of a member's name.
_MEMBERS = {
    "content.xml": f"an OpenDocument file (.ods): {_SPREADSHEET}",
    "xl/workbook.bin": f"a binary workbook (.xlsb): {_SPREADSHEET}",
    "Index/Document.iwa": f"a file of Apple's Numbers: {_SPREADSHEET}",
    "word/document.xml": f"a Word document: {_EXPORT}",
    "/data.pkl": f"a PyTorch file, and nothing is unpickled: {_EXPORT}",
}


def refuse_foreign(data: bytes) -> None:
    for mark, what in _MARKS.items():
        if re.match(mark, data, re.DOTALL):
            raise ValueError(f"this is {what}")


def describe_archive(names: list[str]) -> str:
    for ending, what in _MEMBERS.items():
        if any(name.endswith(ending) for name in names):
            return what
    return f"a zip archive: {_UNPACK}"
