"""Tests of what needs no Mesa: the edits, their order and the statistics."""

import unittest

from edits import Edit, find_edits
from mutants import shuffled
from tables import wilson_interval


def edited(source: str) -> set[str]:
    return {edit.text.strip() for edits in find_edits("a.c", source).values() for edit in edits}


class Edits(unittest.TestCase):
    def test_each_kind(self) -> None:
        self.assertEqual(edited("if (a < b && c)"), {"if (a <= b && c)", "if (a < b || c)", "if (!(a < b && c))"})
        self.assertEqual(edited("p->x = y * 0.5f;"), {"p->x = y / 0.5f;", "p->x = y * 1.0f;", "(void)0;"})
        self.assertEqual(edited("return f(1, 0xffu);"), {"return f(0, 0xffu);", "return f(1, 0xfeu);"})
        self.assertEqual(edited("T v = LLVMBuildFAdd(b, LLVMIntSLE);"),
                         {"T v = LLVMBuildFSub(b, LLVMIntSLE);", "T v = LLVMBuildFAdd(b, LLVMIntSLT);"})

    def test_pointers_and_parts_of_statements_stay(self) -> None:
        self.assertEqual(edited("float *p = (float *)&q;\nT a =\n  g(b);\nh(a,\n  k(b));"), set())

    def test_only_code_is_edited(self) -> None:
        self.assertEqual(edited('/* a + b\n 1 */\n#define A \\\n 1 + 2\nreturn "1 < 2"; // 3'), set())

    def test_debug_code_stays(self) -> None:
        source = """assert(a < 1 &&
                           b > 2);
                    if (LP_DEBUG & DEBUG_FS) {
                       n = 1;
                    }
                    if (0)
                       n = 2;
                    LP_DBG(DEBUG_RAST, "%d", n + 1);
                    void dump_key(int n)
                    {
                       n = 3;
                    }
                    if (!(gallivm_perf & NO_OPT))
                       optimise();"""
        self.assertEqual(list(find_edits("a.c", source)), [14])
        self.assertEqual(find_edits("lp_bld_printf.c", "n = 1;"), {})


class Sampling(unittest.TestCase):
    def test_the_order_depends_on_the_seed_and_not_on_other_lines(self) -> None:
        lines = {("a.c", line): [Edit("constant", "1"), Edit("removal", "")] for line in range(50)}
        fewer = dict(reversed(list(lines.items())[:30]))
        self.assertEqual([entry for entry in shuffled(1, lines) if entry[0] in fewer], list(shuffled(1, fewer)))
        self.assertNotEqual(list(shuffled(1, lines)), list(shuffled(2, lines)))

    def test_the_interval_is_wilsons(self) -> None:
        self.assertEqual([round(end, 3) for end in wilson_interval(5, 10)], [0.237, 0.763])
