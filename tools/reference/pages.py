"""The entries of a reference, in any language, and their Markdown."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass
class Entry:
    """Declarations that share one description. With no name, it is a remark between entries."""

    names: list[str]
    declarations: list[str]
    description: str
    needs_description: bool = False
    members: list["Entry"] = field(default_factory=list)


@dataclass
class Section:
    """A header or a module."""

    title: str
    entries: list[Entry]


def undescribed(entries: list[Entry], owner: str) -> Iterator[str]:
    for entry in entries:
        name = f"{owner}: {', '.join(entry.names)}"
        if entry.needs_description and not entry.description:
            yield f"{name} has no description"
        yield from undescribed(entry.members, name)


def prose(text: str) -> str:
    """Escapes what Markdown would take for emphasis or a tag. Code, lists and examples stay."""
    paragraphs = []
    for paragraph in text.split("\n\n"):
        if paragraph.lstrip().startswith(">>>"):
            paragraphs.append(f"```pycon\n{paragraph}\n```")
            continue
        parts = re.sub(r" *\n(?!- ) *", " ", paragraph).split("`")
        parts[::2] = [part.replace("*", r"\*").replace("<", r"\<") for part in parts[::2]]
        paragraphs.append("`".join(parts))
    return "\n\n".join(paragraphs)


def row(member: Entry) -> str:
    code = "<br>".join(f"`{' '.join(text.split())}`" for text in member.declarations)
    details = [f"`{', '.join(part.names)}`: {part.description}" for part in member.members]
    text = prose(" ".join([*member.description.split(), *details]))
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in (code, text)) + " |"


def blocks(section: Section, language: str) -> Iterator[str]:
    yield f"## {section.title}"
    for entry in section.entries:
        if entry.names:
            yield "### " + ", ".join(f"`{name}`" for name in dict.fromkeys(entry.names))
            yield "\n".join([f"```{language}", *entry.declarations, "```"])
        if entry.description:
            yield prose(entry.description)
        if entry.members:
            yield "\n".join(["| Declaration | Meaning |", "|---|---|", *map(row, entry.members)])


def page(title: str, opening: str, language: str, sections: list[Section]) -> str:
    parts = [
        f"# {title}",
        f"{opening}\n`tools/reference/update.py` writes this page from the source.",
    ]
    parts += [block for section in sections for block in blocks(section, language)]
    return "\n\n".join(parts) + "\n"
