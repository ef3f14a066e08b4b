"""Fails if a relative link in a committed Markdown file leads to no committed file or heading."""

import re
import subprocess
import sys
from pathlib import Path

CODE = re.compile(r"```.*?```|`[^`\n]*`", re.DOTALL)
LINK = re.compile(r"\]\(([^)\s:]+)\)")
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)


def anchors(page: Path) -> set[str]:
    """The anchors that GitHub gives the headings of a page."""
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in HEADING.findall(page.read_text())}


def dead_links(page: Path, committed: set[Path]) -> list[str]:
    def is_alive(link: str) -> bool:
        file, _, anchor = link.partition("#")
        target = (page.parent / file).resolve() if file else page
        return target in committed and (not anchor or anchor in anchors(target))

    return [link for link in LINK.findall(CODE.sub("", page.read_text())) if not is_alive(link)]


def main() -> int:
    listing = subprocess.run(["git", "ls-files"], check=True, capture_output=True, text=True).stdout
    files = {Path(line).resolve() for line in listing.splitlines()}
    committed = files | {file.parent for file in files}
    pages = sorted(file for file in files if file.suffix == ".md")
    dead = {page: links for page in pages if (links := dead_links(page, committed))}
    for page, links in dead.items():
        print(f"{page}: dead links to {', '.join(links)}")
    print(f"links: {len(pages) - len(dead)} passed, {len(dead)} failed")
    return int(bool(dead))


if __name__ == "__main__":
    sys.exit(main())
