// GL's comparisons by number: never, less, equal, lequal, greater, notequal, gequal and always.
bool compares(int function, float a, float b) {
    return (function & (a < b ? 1 : a == b ? 2 : 4)) != 0;
}
