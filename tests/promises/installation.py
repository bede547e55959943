"""What a user's scripts and build files name: installed files, and Meson options."""

from collections.abc import Iterator

from promises.build import Build


def facts(build: Build) -> Iterator[str]:
    for path in build.installed:
        if path.startswith("bindir/") or path.endswith(".pc"):
            yield f"file {path}: installed"
    for header in build.headers.rglob("*.h*"):
        yield f"file includedir/{header.relative_to(build.headers.parent)}: installed"

    for option in build.introspect("buildoptions"):
        if option["section"] == "user":
            yield f"meson option {option['name']}: type {option['type']}"
            yield from (f"meson option {option['name']}: choice {each}" for each in option.get("choices", []))
