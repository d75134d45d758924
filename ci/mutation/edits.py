"""The one-line edits that can be made to a file of C."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class Edit:
    kind: str
    text: str  # the whole new line


def both_ways(pairs: str) -> dict[str, str]:
    swaps = dict(pair.split(":") for pair in pairs.split())
    return {second: first for first, second in swaps.items()} | swaps


OPERATORS = {
    "comparison": both_ways("<:<= >:>= ==:!="),
    "arithmetic": both_ways("+:- *:/ +=:-= *=:/= <<:>> <<=:>>= ++:--") | {"%": "/"},
    "logic": both_ways("&&:|| &:| &=:|=") | {"^": "|", "^=": "|="},
}
TRUTHS = both_ways("true:false TRUE:FALSE")
SIBLINGS = both_ways("MIN2:MAX2 MIN3:MAX3 MIN4:MAX4") | {
    prefix + name: prefix + sibling
    for prefix, pairs in {
        "LLVMBuild": "Add:Sub FAdd:FSub Mul:Add FMul:FDiv SDiv:UDiv SRem:URem And:Or Xor:Or LShr:AShr Shl:LShr "
                     "SExt:ZExt SIToFP:UIToFP FPToSI:FPToUI Neg:Not",
        "LLVMInt": "EQ:NE ULT:ULE UGT:UGE SLT:SLE SGT:SGE",
        "LLVMReal": "OEQ:ONE OLT:OLE OGT:OGE UEQ:UNE ULT:ULE UGT:UGE ORD:UNO",
        "PIPE_FUNC_": "LESS:LEQUAL GREATER:GEQUAL EQUAL:NOTEQUAL",
        "lp_build_": "add:sub mul:div min:max min_ext:max_ext min_simple:max_simple and:or xor:or andnot:and "
                     "shl:shr shl_imm:shr_imm floor:ceil ifloor:iceil round:trunc iround:itrunc sin:cos "
                     "ddx:ddy exp2:log2 sqrt:rsqrt abs:negate",
    }.items()
    for name, sibling in both_ways(pairs).items()
}

NOT_CODE = re.compile(r'''/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|^[ \t]*\#(?:\\\n|[^\n])*''',
                      re.DOTALL | re.MULTILINE)
TOKEN = re.compile(r"\.?\d(?:[eE][-+]|[\w.])*|\w+|->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|\S")
DEBUG_FILE = re.compile(r"debug|printf|assert|lp_perf")
DEBUG_CALL = re.compile(r"\b(?:\w*(?:assert|ASSERT|debug|dump|print|_log[ewid]\b)\w*|unreachable|LP_DBG|LP_COUNT\w*|"
                        r"lp_check_\w+|lp_build_name|LLVMSetValueName|LLVMDump\w+|\w+_verify_\w+)\s*\(")
DEBUG_FLAG = r"(?:LP_DEBUG|LP_PERF|gallivm_debug|gallivm_perf|\w*DEBUG_\w+|debug)\b"
DEBUG_IF = re.compile(rf"\bif\s*\((?=[\s(]*(?:{DEBUG_FLAG}|0\s*\)))")
STATEMENT = re.compile(r"\s*((?:break|continue|[\w*(][\w.>\[\]()*-]*\s*(?:[-+*/|&^]|<<|>>)?=[^=;][^;]*|"
                       r"(?!(?:if|for|while|return)\b)[\w.>-]+\([^;]*\)|[\w.>\[\]-]+(?:\+\+|--));)\s*")


def blank(text: str) -> str:
    return re.sub(r"[^\n]", " ", text)


def after_bracket(code: str, start: int) -> int:
    """Where the bracket that opens at `start` has closed, or -1."""
    depth = 0
    for bracket in re.compile(r"[()]" if code[start] == "(" else r"[{}]").finditer(code, start):
        depth += 1 if bracket[0] == code[start] else -1
        if depth == 0:
            return bracket.end()
    return -1


def without_debugging(code: str) -> str:
    """Blanks the calls and definitions of debug functions, and what a debug flag switches on."""
    for pattern in (DEBUG_IF, DEBUG_CALL):
        for found in pattern.finditer(code):
            end = after_bracket(code, found.end() - 1) if code[found.end() - 1] == "(" else -1
            if end < 0:
                continue
            if body := re.compile(r"\s*\{").match(code, end):
                end = max(end, after_bracket(code, body.end() - 1))
            elif pattern is DEBUG_IF:
                end = max(end, code.find(";", end))
            code = code[:found.start()] + blank(code[found.start():end]) + code[end:]
    return re.sub(rf"(?im)^.*(?:{DEBUG_FLAG}|debug|dump|assert).*$", lambda line: blank(line[0]), code)


def other_constant(word: str) -> str | None:
    if whole := re.fullmatch(r"(0[xX][\da-fA-F]+|0|[1-9]\d*)([uUlL]*)", word):
        value = int(whole[1], 0)
        return f"{hex(value ^ 1) if word[1:2] in ('x', 'X') else 0 if value == 1 else value + 1}{whole[2]}"
    if real := re.fullmatch(r"((?:\d+\.\d*|\.\d+|\d+(?=[eE]))(?:[eE][-+]?\d+)?)([fF]?)", word):
        return f"{float(real[1]) * 2 or 1.0}{real[2]}"
    return TRUTHS.get(word)


def is_binary(code: str, start: int, end: int) -> bool:
    """Pointers, addresses and casts have a space on one side at most, or no value before them."""
    return bool(re.search(r"([\w\]]|(?<!\*)\))\s*$", code[:start]) and not re.match(r"\s*[)*]", code[end:])
                and code[start - 1].isspace() == (code[end:end + 1] or " ").isspace())


def replacements(code: str, starts_statement: bool) -> Iterator[tuple[str, int, int, str]]:
    """The kind, the start, the end and the new text of each edit. {} stands for the old text."""
    for token in TOKEN.finditer(code):
        word, (start, end) = token[0], token.span()
        for kind, swaps in OPERATORS.items():
            if word in swaps and (word not in ("*", "&", "-", "+") or is_binary(code, start, end)):
                yield kind, start, end, swaps[word]
        if constant := other_constant(word):
            yield "constant", start, end, constant
        if word in SIBLINGS:
            yield "sibling", start, end, SIBLINGS[word]
    for condition in re.finditer(r"\bif\s*\(", code):
        if (end := after_bracket(code, condition.end() - 1)) > 0:
            yield "negation", condition.end(), end - 1, "!({})"
    statement = STATEMENT.fullmatch(code)
    if starts_statement and statement and code.count("(") == code.count(")"):
        yield "removal", statement.start(1), statement.end(1), "(void)0;"


def find_edits(name: str, source: str) -> dict[int, list[Edit]]:
    """By line, from 1. Comments, strings, directives, assertions and debug code have none."""
    if DEBUG_FILE.search(name):
        return {}
    code = NOT_CODE.sub(lambda found: blank(found[0]), source)
    edits = defaultdict(list)
    starts_statement = True
    for number, (line, whole, kept) in enumerate(
            zip(source.split("\n"), code.split("\n"), without_debugging(code).split("\n")), 1):
        for kind, start, end, text in replacements(kept, starts_statement):
            edits[number].append(Edit(kind, line[:start] + text.format(line[start:end]) + line[end:]))
        if whole.strip():
            starts_statement = whole.rstrip().endswith((";", "{", "}", ":", ")", "else"))
    return dict(edits)
