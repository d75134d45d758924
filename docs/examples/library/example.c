/* Checks two frames against goldens: one that the library renders from a scene file, and one that
 * this program draws with its own OpenGL context.
 *
 *   example SCENE GOLDEN_FOLDER [--update] */
#include <epoxy/egl.h>
#include <epoxy/gl.h>
#include <stdio.h>
#include <string.h>

#include <render_scene.h>

enum { SIDE = 128 };

static bool complain(const rs_error *error) {
    char text[4096];
    fprintf(stderr, "%s\n", rs_error_text(error, text, sizeof text));
    return false;
}

static bool check(const char *folder, const char *name, const rs_frame *frame,
                  const rs_compare_params *params, bool update) {
    rs_error error;
    if (update && !rs_golden_update(folder, name, frame, params, NULL, &error)) {
        return complain(&error);
    }
    rs_comparison *comparison = rs_golden_check(folder, name, frame, params, &error);
    if (!comparison) {
        return complain(&error);
    }
    bool passed = rs_comparison_passed(comparison);
    printf("%s %s: %s\n", passed ? "pass" : "FAIL", name, rs_comparison_text(comparison));
    rs_comparison_destroy(comparison);
    return passed;
}

static bool check_scene(const char *path, const char *folder, bool update) {
    rs_error error;
    rs_scene *scene = rs_scene_open(path, NULL, &error);
    rs_session *session = scene ? rs_session_create(NULL, &error) : NULL;
    rs_frame *frame = session ? rs_session_render(session, scene, &error) : NULL;
    bool passed = frame
                      ? check(folder, "scene", frame, &(rs_compare_params){.scene = scene}, update)
                      : complain(&error);
    rs_frame_destroy(frame);
    rs_session_destroy(session);
    rs_scene_close(scene);
    return passed;
}

/* Stands for your program's window. */
static bool open_own_context(void) {
    const EGLint wanted[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             EGL_OPENGL_BIT,
                             EGL_ALPHA_SIZE,
                             8,
                             EGL_DEPTH_SIZE,
                             24,
                             EGL_NONE};
    const EGLint size[] = {EGL_WIDTH, SIDE, EGL_HEIGHT, SIDE, EGL_NONE};
    EGLDisplay display = eglGetPlatformDisplayEXT(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    EGLConfig config;
    EGLint count;
    if (!eglInitialize(display, NULL, NULL) || !eglBindAPI(EGL_OPENGL_API) ||
        !eglChooseConfig(display, wanted, &config, 1, &count) || count == 0) {
        return false;
    }
    EGLSurface surface = eglCreatePbufferSurface(display, config, size);
    EGLContext context = eglCreateContext(display, config, EGL_NO_CONTEXT, NULL);
    return surface && context && eglMakeCurrent(display, surface, surface, context);
}

/* And for its renderer. */
static void draw_own_frame(void) {
    glMatrixMode(GL_PROJECTION);
    glFrustum(-0.5, 0.5, -0.5, 0.5, 1, 10);
    glEnable(GL_DEPTH_TEST);
    glClearColor(0, 0, 0, 1);
    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    glColor3f(1, 0.5F, 0);
    glBegin(GL_TRIANGLES);
    glVertex3f(-1, -1, -3);
    glVertex3f(1, -1, -3);
    glVertex3f(0, 1, -3);
    glEnd();
}

static bool check_own_frame(const char *folder, bool update) {
    static uint8_t rgba[SIDE * SIDE * 4];
    static float depth[SIDE * SIDE];
    float projection[16];
    glReadPixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, rgba);
    glReadPixels(0, 0, SIDE, SIDE, GL_DEPTH_COMPONENT, GL_FLOAT, depth);
    glGetFloatv(GL_PROJECTION_MATRIX, projection);

    rs_error error;
    const rs_pixels pixels = {.width = SIDE,
                              .height = SIDE,
                              .rgba = rgba,
                              .depth = depth,
                              .bottom_up = true,
                              .projection = projection,
                              .depth_bits = 24};
    rs_frame *frame = rs_frame_from_pixels(&pixels, &error);
    if (!frame) {
        return complain(&error);
    }
    printf("the triangle is %.3f away\n", rs_frame_distance(frame, SIDE / 2, SIDE / 2));
    bool passed = check(folder, "triangle", frame, NULL, update);
    rs_frame_destroy(frame);
    return passed;
}

int main(int argc, char **argv) {
    bool update = argc == 4 && strcmp(argv[3], "--update") == 0;
    if (argc != 3 && !update) {
        fprintf(stderr, "usage: %s SCENE GOLDEN_FOLDER [--update]\n", argv[0]);
        return 2;
    }
    if (!open_own_context()) {
        fprintf(stderr, "no EGL context\n");
        return 3;
    }
    draw_own_frame();
    /* The library renders in between, and leaves the context and its pixels as they were. */
    bool scene_passed = check_scene(argv[1], argv[2], update);
    bool own_passed = check_own_frame(argv[2], update);
    return scene_passed && own_passed ? 0 : 1;
}
