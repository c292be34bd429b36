"""What a file that cannot be used seems to be, for the message that refuses it."""

import re

_BINARY = (
    (b"PK\x03\x04", "a ZIP archive or an Office document"),
    (b"PK\x05\x06", "an empty ZIP archive"),
    (b"\xd0\xcf\x11\xe0", "a Word or Excel document"),
    (b"%PDF-", "a PDF document"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"\x28\xb5\x2f\xfd", "Zstandard-compressed data"),
    (b"\x1f\x9d", "data packed by compress, as a .Z file is"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
    (b"Rar!\x1a", "a RAR archive"),
    (b"\0\x05\x16\x07", "a macOS resource file"),
    (b"X\n\0\0\0", "an R data file"),
    (b"RDX3\nX\n", "an R data file"),
)

_TEXT = (
    (r">[^\n]*\n\s*[A-Za-z*?.>-]|>[^\n;]*$", "a FASTA file of sequences"),
    (r"@[^\n]*\n[A-Za-z]+\n\+", "a FASTQ file of reads"),
    (r"\d+[ \t]+\d+[ \tA-Za-z]*\n\s*[^\s(\[]", "a PHYLIP alignment"),
    (r"\d+[ \t]*\n[^\s(\[]+[ \t]+\d", "a PHYLIP distance matrix"),
    (r"CLUSTAL\s|# STOCKHOLM|#(?i:mega)\s", "a sequence alignment"),
    (r"LOCUS  ", "a GenBank record"),
    (r"\{\\rtf", "an RTF (rich text) document"),
    (r"(?is:(?:<[?!][^>]*>\s*)*<(?:!doctype html|html|head|body)\b)", "an HTML page"),
    (r"version https://git-lfs", "a Git LFS pointer to a file that was not fetched"),
    (r"(?:tread|xread)\s", "in the format of TNT"),
)


def binary_kind(data: bytes) -> str | None:
    """The well-known binary format that the data is in, if any."""
    if data[257:263] in (b"ustar\0", b"ustar "):
        return "a tar archive"
    return next((kind for magic, kind in _BINARY if data.startswith(magic)), None)


def text_kind(text: str) -> str | None:
    """The well-known text format without trees that the text is in, if any."""
    head = text[:4096].lstrip()
    return next((kind for pattern, kind in _TEXT if re.match(pattern, head)), None)
