#include <checks.glsl>
// GLSL 4.50, sections 6.1, 6.2 and 6.4. Each statement that runs appends its digit to `path`, so an expected
// value spells the way that its lane takes. Each lane's x is its column.
int path;
void mark(int digit) { path = path * 10 + digit; }

int nested(int x) {
    path = 0;
    if ((x & 1) != 0) {
        mark(1);
        if ((x & 2) != 0) {
            mark(2);
            if (x > 4) mark(3); else mark(4);
        } else {
            mark(5);
        }
        mark(6);
    } else if (x == 2) {
        mark(7);
    } else {
        if (x > 100) mark(9); // no lane
        if (x < 100) mark(8); // all lanes that are left
    }
    return path;
}

int falls_through(int x) {
    path = 0;
    switch (x) {
    case 1: mark(1);
    case 2: mark(2); break;
    case 3: mark(3);
    default: mark(4);
    case 5: mark(5); if (x == 0) break; mark(6); break;
    case 6:
    case -1: mark(7); return path;
    }
    mark(8);
    return path;
}

int nested_switch(int x) {
    path = 0;
    switch (uint(x) >> 1) {
    case 0u:
        switch (x) { case 0: mark(1); break; default: mark(2); }
        mark(3);
        break;
    case 2u:
        switch (x) { case 5: mark(4); }
    case 3u: mark(5);
    }
    return path;
}

void returns_early(int x, out int last, inout int count) {
    last = 1;
    if (x == 0) return;
    count++;
    if (x < 4) {
        last = 2;
        if (x == 2) return;
        count += 10;
    } else if (x == 7) {
        return;
    }
    last += 5;
}

// Each depth loses one lane.
int deep(int x) {
    if (x > 0) { if (x > 1) { if (x > 2) { if (x > 3) { if (x > 4) { if (x > 5) { if (x > 6) {
        return 70; } return 60; } return 50; } return 40; } return 30; } return 20; } return 10; }
    return -1;
}

void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7);
    same(nested(x), I(8, 156, 7, 1246, 8, 156, 8, 1236));
    same(falls_through(x), I(458, 128, 28, 34568, 4568, 568, 7, 4568));
    same(nested_switch(x), I(13, 23, 0, 0, 5, 45, 5, 5));
    int last, count = 100;
    returns_early(x, last, count);
    same(last, I(1, 7, 2, 7, 6, 6, 6, 1));
    same(count, I(100, 111, 101, 111, 101, 101, 101, 101));
    same(deep(x), I(-1, 10, 20, 30, 40, 50, 60, 70));

    // Values of each size meet again after a branch that is too costly to flatten.
    double wide = 0.5;
    bool flag = false;
    vec2 pair = vec2(1, 2);
    if (x % 3 == 1) {
        wide = 1e10lf + falls_through(x);
        flag = x > 1;
        pair = pair.yx;
    }
    same(wide, D(0.5, 10000000128.0lf, 0.5, 0.5, 10000004568.0lf, 0.5, 0.5, 10000004568.0lf));
    same(flag, I(0, 0, 0, 0, 1, 0, 0, 1));
    same(pair.x, F(1, 2, 1, 1, 2, 1, 1, 2));
}
