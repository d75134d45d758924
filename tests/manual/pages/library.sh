# shellcheck shell=bash
before() {
    install_product
    cp library/example.c .
    render-scene init
    render-scene update scenes/first.scene
}

after() {
    printf '%s\n' 'cmake_minimum_required(VERSION 3.18)' 'project(example C)' \
        'add_executable(example first.c)' | cat - "$BLOCKS/1.cmake" >CMakeLists.txt
    save first.c <<END
#include <render_scene.h>
#include <stdio.h>
int main(void) {
#include "$BLOCKS/1.c"
    rs_comparison_destroy(comparison);
    rs_frame_destroy(frame);
    rs_session_destroy(session);
    rs_scene_close(scene);
    return !passed;
}
END
    cmake -B build
    cmake --build build
    build/example

    # It needs the reader's GL context; tests/install runs the whole example, which makes one.
    cc -fsyntax-only -Wall -Werror -I ~/.local/include -x c - <<END
#include <epoxy/gl.h>
#include <render_scene.h>
rs_comparison *check(int width, int height, uint8_t *rgba, float *depth, const float *projection) {
    rs_error error;
#include "$BLOCKS/2.c"
    return comparison;
}
END
}
