"""What the installed headers promise and the library's ABI does not show: the values of enumerators and
constants, macros, and the names that programs spell out, as in the header-only C++ wrapper.
"""

import json
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from promises.build import Build, output

SCOPES = {"NamespaceDecl", "CXXRecordDecl", "EnumDecl"}
TEMPLATES = {"FunctionTemplateDecl", "ClassTemplateDecl"}
FUNCTIONS = {"FunctionDecl", "CXXMethodDecl", "CXXConstructorDecl", "CXXConversionDecl"}
OTHER_NAMES = {"FieldDecl", "TypeAliasDecl", "TypedefDecl", "VarDecl", "EnumConstantDecl"}
Node = dict[str, Any]


def public_declarations(node: Node, scope: str) -> Iterator[tuple[str, Node]]:
    """Walks Clang's syntax tree, and gives each declaration with its qualified name."""
    kind, name = node.get("kind"), node.get("name", "")
    if node.get("isImplicit") or node.get("explicitlyDeleted") or name == "detail":
        return
    if kind in TEMPLATES:
        pattern = next(child for child in node["inner"] if child["kind"] in FUNCTIONS | SCOPES)
        yield from public_declarations(pattern, scope)
    elif kind in FUNCTIONS | OTHER_NAMES and "parentDeclContextId" not in node:
        yield scope + name, node
    elif kind in SCOPES:
        if name and kind != "NamespaceDecl":
            yield scope + name, node
        inner_scope = f"{scope}{name}::" if name and not node.get("isInline") else scope
        is_public = node.get("tagUsed") != "class"
        for child in node.get("inner", []):
            if child.get("kind") == "AccessSpecDecl":
                is_public = child["access"] == "public"
            elif is_public:
                yield from public_declarations(child, inner_scope)


def cpp_declarations(compiler: list[str | Path], source: Path) -> Iterator[tuple[str, Node]]:
    dump = output(*compiler, "-fsyntax-only", source,
                  "-Xclang", "-ast-dump=json", "-Xclang", "-ast-dump-filter=hutugo")
    for tree in map(json.loads, re.findall(r"^\{$.*?^\}$", dump, re.M | re.S)):
        if tree["kind"] == "NamespaceDecl":
            yield from public_declarations(tree, "")


def c_facts(code: str) -> Iterator[str]:
    """A renamed type or field keeps the ABI, but a program that names it would not compile."""
    for name in re.findall(r"\bHutugo[A-Z]\w*", code):
        yield f"type {name}: declared"
    for body, name in re.findall(r"typedef struct Hutugo\w+ \{(.*?)\} (\w+);", code, re.S):
        for member in body.split(";")[:-1]:
            field = re.findall(r"\(\*(\w+)\)", member) or re.findall(r"(\w+)(?:\[\w+\])*$", member)
            yield f"type {name}: field {field[0]}"


def facts(build: Build) -> Iterator[str]:
    compiler: list[str | Path] = ["clang++", "-std=c++20", "-I", build.headers.parent]
    with tempfile.TemporaryDirectory() as folder:
        source, program = Path(folder, "headers.cpp"), Path(folder, "values")
        source.write_text(build.include_all_headers())

        c_code = output(*compiler, "-E", "-P", *build.headers.glob("*.h"), "-w")
        yield from c_facts(c_code)
        constants = set(re.findall(r"\bHUTUGO_\w+", c_code))
        macros = output(*compiler, "-E", "-dM", source)
        for name, body in re.findall(r"^#define (HUTUGO_\w+)(.*)", macros, re.M):
            if body.strip().isdigit():
                constants.add(name)
            elif body.strip():
                yield f"macro {name}: defined"

        for name, node in cpp_declarations(compiler, source):
            yield f"c++ {name}: declared"
            if node["kind"] in FUNCTIONS:
                parameters = [each for each in node.get("inner", []) if each.get("kind") == "ParmVarDecl"]
                required = sum("init" not in each for each in parameters)
                for count in range(required, len(parameters) + 1):
                    yield f"c++ {name}: arguments {count}"
            elif node["kind"] == "EnumConstantDecl" or node["kind"] == "VarDecl" and node.get("constexpr"):
                constants.add(name)

        lines = "".join(f'  show("{name}", {name});\n' for name in sorted(constants))
        source.write_text(build.include_all_headers() + """#include <cstdio>
template <class Value>
void show(const char* name, Value value) {
  if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
    std::printf("constant %s: value %lld\\n", name, static_cast<long long>(value));
  }
}
int main() {
""" + lines + "}\n")
        output(*compiler, source, "-o", program)
        yield from output(program).splitlines()
