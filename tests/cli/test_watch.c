/* Each step waits for the watcher's own words, so nothing depends on timing. */
#include "support/command.h"

/* `next` prints what started a run and how the run ended. `env` restores Ctrl-C, which a
 * shell's background job would ignore, and `timeout` ends a test that has gone wrong. */
static command_output watching(const char *arguments, const char *steps) {
    return shell("mkfifo .said\n"
                 "env --default-signal=INT timeout 300 render-scene %s --watch 2>.said >.out &\n"
                 "exec 3<.said\n"
                 "save() { printf '%%b\\n' \"$2\" >.new; mv .new \"$1\"; }\n"
                 "next() { while read -r line <&3; do case $line in\n"
                 "  *'has changed') echo \"${line%% has changed}\" ;;\n"
                 "  watching*) line=${line#*with code }; echo \"${line%%;*}\"; return ;;\n"
                 "esac; done; }\n"
                 "%s\nkill -INT $!; wait $!; echo $?",
                 arguments, steps);
}

static void render_follows_each_file_through_errors(void **state) {
    (void)state;
    command_output output = watching(
        "a.scene --size 8x8 -o a.png",
        "next; save a.scene 'import: sub/b.yaml'; next\n"
        "mkdir sub; save sub/b.yaml 'objects: [{shadertoy: c.glsl}]'; next\n"
        "save sub/c.glsl '#include \"d.glsl\"\\nvoid mainImage(out vec4 c, vec2 p) { c = C; }'; "
        "next\n"
        "save real '#define C vec4(0)'; ln -s ../real sub/d.glsl; next; cp a.png first.png\n"
        "save real '#define C vec4(1)'; next; cmp -s a.png first.png || echo differs");
    assert_string_equal(output.out, "2\na.scene\n2\nsub/b.yaml\n2\nsub/c.glsl\n2\nsub/d.glsl\n0\n"
                                    "sub/d.glsl\n0\ndiffers\n130\n");
}

static void a_scene_that_reads_its_own_output_does_not_start_itself(void **state) {
    (void)state;
    write_text("a.scene", "objects: []");
    assert_exit(shell("render-scene a.scene --size 8x8 -o a.png"), 0);
    /* The texture is read before the shader, so a change to it would be the one that is named. */
    write_text("a.scene", "objects: [{shadertoy: {file: a.glsl, channels: [a.png]}}]");
    write_text("a.glsl", "void mainImage(out vec4 c, vec2 p) { c = texture(iChannel0, p); }\n");
    command_output output = watching("a.scene --size 8x8 -o a.png", "next; echo >>a.glsl; next");
    assert_string_equal(output.out, "0\na.glsl\n0\n130\n");
}

static void test_follows_its_workers_and_new_scenes(void **state) {
    (void)state;
    write_text("scenes/a.scene", "size: [8, 8]\nobjects: [{mesh: {file: a.obj}}]");
    write_text("scenes/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
    assert_exit(shell("render-scene update"), 0);
    command_output output = watching(
        "test", "next; save scenes/a.obj 'v 0 0 0\\nv 1 0 0\\nv 0 0 1\\nf 1 2 3'; next\n"
                "touch scenes/a.scene~; mkdir scenes/new\n"
                "save scenes/new/b.scene 'objects: []'; next; grep -q new/b .out && echo b");
    assert_string_equal(output.out, "0\nscenes/a.obj\n1\nscenes\n1\nb\n130\n");
}

/* Nobody empties the pipe, so a run never ends by itself. Its first bytes show that it has begun.
 */
static void a_save_ends_an_endless_run_and_a_crash_only_that_run(void **state) {
    (void)state;
    write_text("a.scene", "size: [8, 8]\nobjects: []");
    assert_exit(shell("mkfifo .out"), 0);
    command_output output =
        watching("a.scene --times 1:99999:1 -o -",
                 "exec 4<.out; head -c 1 <&4 >/dev/null; save a.scene 'objects: 1'; next\n"
                 "save a.scene 'size: [9, 9]\\nobjects: []'\n"
                 "LC_ALL=C grep -qaP 'IHDR\\0{3}\\t' <&4\n"
                 "child() { grep -ls \"^PPid:.$1$\" /proc/[0-9]*/status | cut -d/ -f3; }\n"
                 "kill -SEGV $(child $(child $!)); next\n"
                 "save a.scene 'objects: 2'; next");
    assert_string_equal(output.out, "a.scene\n2\na.scene\n3\na.scene\n2\n130\n");
}

static void bad_usage_is_not_watched(void **state) {
    (void)state;
    assert_exit(shell("render-scene a.scene --watch"), 2);
    assert_contains(shell("render-scene test --watch --bisect").err, "does not go with");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        test_in_folder(render_follows_each_file_through_errors),
        test_in_folder(a_scene_that_reads_its_own_output_does_not_start_itself),
        test_in_folder(test_follows_its_workers_and_new_scenes),
        test_in_folder(a_save_ends_an_endless_run_and_a_crash_only_that_run),
        test_in_folder(bad_usage_is_not_watched),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
