"""Open gzip files and zip archives, and refuse what is too large or is packed some other way."""

import gzip
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

MAX_BYTES = 250_000_000

OTHER_WORKBOOK = (
    "this is an older workbook, one with a password, or another kind of office document: "
    "save the sheet as CSV or as a plain .xlsx workbook, and read that"
)
OTHER_ARCHIVE = "this is an archive: unpack it, and read the network file inside"


@contextmanager
def unless_damaged(kind: str) -> Iterator[None]:
    """Damage surfaces as almost any kind of error. openpyxl's warnings are about styles."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception:
        raise ValueError(f"the {kind} is damaged or cut short: fetch it again") from None


def check_size(n_bytes: int) -> None:
    if n_bytes > MAX_BYTES:
        raise ValueError(f"the file holds more than the limit of {MAX_BYTES // 10**6} MB")


def read_bytes(path: Path) -> bytes:
    check_size(path.stat().st_size)
    with path.open("rb") as file:
        return file.read(MAX_BYTES + 1)  # a pipe has no size to go by


def unpacked(data: bytes) -> bytes:
    if data.startswith(b"\x1f\x8b"):
        with unless_damaged("gzip file"), gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            size = stream.seek(MAX_BYTES + 1)  # seeking unpacks, and keeps nothing
        check_size(size)
        data = gzip.decompress(data)
    check_size(len(data))
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(OTHER_WORKBOOK)
    other = re.match(rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|\x1f\x8b", data)
    if other or data[257:263] in (b"ustar\0", b"ustar "):
        raise ValueError(OTHER_ARCHIVE)
    return data


def zipped_files(data: bytes) -> dict[str, bytes] | None:
    """The files in a zip archive, of which a workbook is one kind. None for anything else."""
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return None
    with unless_damaged("archive or workbook"):
        archive = zipfile.ZipFile(io.BytesIO(data))
    members = [member for member in archive.infolist() if not member.filename.endswith("/")]
    check_size(sum(member.file_size for member in members))
    if any(member.flag_bits & 1 for member in members):
        raise ValueError("the archive has a password: unpack it, and read the network file inside")
    # zipfile can hold only these two methods to the declared size.
    if any(m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in members):
        raise ValueError(OTHER_ARCHIVE)
    with unless_damaged("archive or workbook"):
        files = {m.filename: archive.open(m).read(m.file_size + 1) for m in members}
    office = files.keys() & {"[Content_Types].xml", "META-INF/manifest.xml", "Index/Document.iwa"}
    if office and "xl/workbook.xml" not in files:
        raise ValueError(OTHER_WORKBOOK)
    return files
