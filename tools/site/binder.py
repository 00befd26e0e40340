"""The link that opens a lesson on Binder, if the repository has a public address."""

import re
import subprocess
from pathlib import Path
from urllib.parse import quote

HOSTS = ["github.com", "gitlab.com", "codeberg.org", "bitbucket.org"]


def origin(root: Path) -> str:
    """The address that the clone came from, if that is on a well-known public host."""
    try:
        command = ["git", "-C", str(root), "remote", "get-url", "origin"]
        address = subprocess.run(command, capture_output=True, text=True).stdout.strip()
    except FileNotFoundError:
        return ""
    found = _host_and_path(address)
    return address if found and found[0] in HOSTS else ""


def public_address(repository: str) -> str:
    found = _host_and_path(repository)
    if found is None:
        raise ValueError("the repository's address must be like https://HOST/OWNER/NAME")
    return "https://{}/{}".format(*found)


def binder_link(repository: str, notebook: str) -> str:
    address = public_address(repository)
    host, _, path = address.removeprefix("https://").partition("/")
    source = {"github.com": f"gh/{quote(path)}", "gitlab.com": f"gl/{quote(path, safe='')}"}.get(
        host, f"git/{quote(address, safe='')}"
    )
    return f"https://mybinder.org/v2/{source}/HEAD?labpath={quote(notebook, safe='')}"


def _host_and_path(address: str) -> tuple[str, str] | None:
    """Without any user name or password, which must not reach a page."""
    found = re.fullmatch(
        r"https?://(?:[^/]*@)?([\w.:-]+)/([\w./~-]+)"
        r"|(?:ssh://)?[\w.-]+@([\w.-]+)(?::\d+/|[:/])([\w./~-]+)",
        address,
    )
    if found is None:
        return None
    host, path = filter(None, found.groups())
    return host.lower(), path.strip("/").removesuffix(".git")
