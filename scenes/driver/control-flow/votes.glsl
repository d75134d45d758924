#include <checks.glsl>
// ARB_shader_group_vote and ARB_shader_ballot. A subgroup has 4 or 8 lanes, by the CPU, so every check is put
// in a way that holds for both. Each lane's x is its column.
void checks() {
    int x = I(0, 1, 2, 3, 4, 5, 6, 7), lane = int(gl_SubGroupInvocationARB), first = x - lane;
    same(anyInvocationARB((x & 3) == 3), 1);
    same(anyInvocationARB(x > 7), 0);
    same(allInvocationsARB(x < 8), 1);
    same(allInvocationsARB((x & 3) != 2), 0);
    same(allInvocationsEqualARB(x > 7), 1);
    same(allInvocationsEqualARB(x < 8), 1);
    same(allInvocationsEqualARB((x & 3) == 1), 0);
    same(lane & 3, I(0, 1, 2, 3, 0, 1, 2, 3));
    same(uint(ballotARB((x & 3) != 1)) & 15u, 13u);
    same(uint(ballotARB(x > 7)), 0u);
    same(uint(gl_SubGroupEqMaskARB) >> lane, 1u);
    same(bitCount(uint(gl_SubGroupLtMaskARB)) - lane, 0);
    same(readFirstInvocationARB(x) - first, 0);
    same(readInvocationARB(x * 0.5, 3u) - first * 0.5, 1.5);

    // Only the last two lanes of each four take part.
    ivec4 votes = ivec4(-1);
    ivec3 reads = ivec3(-1);
    if ((x & 2) != 0) {
        votes = ivec4(anyInvocationARB((x & 2) == 0), allInvocationsARB((x & 2) != 0),
                      allInvocationsEqualARB((x & 2) != 0), allInvocationsEqualARB((x & 1) != 0));
        reads = ivec3(uint(ballotARB(true)) & 15u, readFirstInvocationARB(x) - first, readInvocationARB(x, 3u + zero) - first);
    }
    same(votes.x, I(-1, -1, 0, 0, -1, -1, 0, 0));
    same(votes.y, I(-1, -1, 1, 1, -1, -1, 1, 1));
    same(votes.z, I(-1, -1, 1, 1, -1, -1, 1, 1));
    same(votes.w, I(-1, -1, 0, 0, -1, -1, 0, 0));
    same(reads.x, I(-1, -1, 12, 12, -1, -1, 12, 12));
    same(reads.y, I(-1, -1, 2, 2, -1, -1, 2, 2));
    same(reads.z, I(-1, -1, 3, 3, -1, -1, 3, 3));

    // Each round lets the first lane that is left go.
    int rounds = 0;
    while (rounds < 64 && readFirstInvocationARB(x) != x) rounds++;
    same(rounds - lane, 0);
}
