/* Our matrices against those that GLU and a compatibility context's matrix stack build. */
#include "samples.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glu.h>

enum { TRIALS = 200 };

/* The stack holds floats. */
static const double stack_margin = 4e-6;

/* The software device, so that a host's GPU is left alone. */
static EGLDisplay software_display(void) {
    PFNEGLQUERYDEVICESEXTPROC list =
        (PFNEGLQUERYDEVICESEXTPROC)eglGetProcAddress("eglQueryDevicesEXT");
    PFNEGLQUERYDEVICESTRINGEXTPROC describe =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)eglGetProcAddress("eglQueryDeviceStringEXT");
    EGLDeviceEXT devices[32];
    EGLint count = 0;
    require(list && describe && list(RS_COUNT(devices), devices, &count));
    for (int i = 0; i < count; i++) {
        const char *extensions = describe(devices[i], EGL_EXTENSIONS);
        if (extensions && strstr(extensions, "EGL_MESA_device_software")) {
            return eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[i], NULL);
        }
    }
    return EGL_NO_DISPLAY;
}

static int open_context(void **state) {
    EGLDisplay display = *state = software_display();
    require(display != EGL_NO_DISPLAY && eglInitialize(display, NULL, NULL));
    require(eglBindAPI(EGL_OPENGL_API));
    /* With no version asked for, the profile is the compatibility one. */
    EGLContext context = eglCreateContext(display, EGL_NO_CONFIG_KHR, EGL_NO_CONTEXT, NULL);
    require(context && eglMakeCurrent(display, EGL_NO_SURFACE, EGL_NO_SURFACE, context));
    return 0;
}

static int close_context(void **state) {
    bool ok = eglMakeCurrent(*state, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT) &&
              eglTerminate(*state) && eglReleaseThread();
    return ok ? 0 : -1;
}

/* What the calls since the last time have built. */
static rs_mat4 take_stack(void) {
    rs_mat4 columns = {0};
    glGetDoublev(GL_MODELVIEW_MATRIX, &columns.m[0][0]);
    glLoadIdentity();
    assert_int_equal(glGetError(), GL_NO_ERROR);
    return rs_mat4_transpose(&columns);
}

static rs_mat4 default_projection(const rs_camera *camera, double viewport_aspect) {
    return rs_camera_projection(camera, &RS_DEFAULT_DEPTH_CONVENTION, viewport_aspect);
}

static void the_view_is_glu_look_at(void **state) {
    (void)state;
    for (uint64_t seed = 1, i = 0; i < TRIALS; i++) {
        rs_camera camera = random_camera(&seed, RS_PROJECTION_PERSPECTIVE);
        rs_vec3 eye = camera.position, target = rs_vec3_add(eye, camera.direction), up = camera.up;
        gluLookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, up.x, up.y, up.z);
        assert_matrix_near(take_stack(), rs_camera_view(&camera), stack_margin);

        /* Left-handed, forward and right both turn round: a half turn about the eye's y. */
        camera.left_handed = true;
        glScaled(-1, 1, -1);
        gluLookAt(eye.x, eye.y, eye.z, target.x, target.y, target.z, up.x, up.y, up.z);
        assert_matrix_near(take_stack(), rs_camera_view(&camera), stack_margin);
    }
}

static void a_perspective_is_glu_perspective(void **state) {
    (void)state;
    for (uint64_t seed = 2, i = 0; i < TRIALS; i++) {
        rs_camera camera = random_camera(&seed, RS_PROJECTION_PERSPECTIVE);
        rs_projection p = camera.projection;
        gluPerspective(p.fov_y, p.aspect, p.near, p.far);
        rs_mat4 reference = take_stack();
        assert_matrix_near(reference, default_projection(&camera, 7), stack_margin);
        camera.projection.aspect = 0;
        assert_matrix_near(reference, default_projection(&camera, p.aspect), stack_margin);

        camera.projection.far = INFINITY;
        gluPerspective(p.fov_y, p.aspect, p.near, 1e15);
        assert_matrix_near(take_stack(), default_projection(&camera, p.aspect), stack_margin);
    }
}

static void off_centre_volumes_are_gl_frustum_and_gl_ortho(void **state) {
    (void)state;
    for (uint64_t seed = 3, i = 0; i < TRIALS; i++) {
        bool parallel = i % 2;
        rs_camera camera =
            random_camera(&seed, parallel ? RS_PROJECTION_ORTHOGRAPHIC : RS_PROJECTION_FRUSTUM);
        rs_projection p = camera.projection;
        (parallel ? glOrtho : glFrustum)(p.left, p.right, p.bottom, p.top, p.near, p.far);
        assert_matrix_near(take_stack(), default_projection(&camera, 1), stack_margin);
    }
}

static void transforms_compose_as_on_the_stack(void **state) {
    (void)state;
    for (uint64_t seed = 4, i = 0; i < TRIALS; i++) {
        rs_vec3 factors = random_vector(&seed, 3), axis = random_vector(&seed, 2);
        rs_vec3 offset = random_vector(&seed, 5);
        double degrees = random_between(&seed, -400, 400);
        glTranslated(offset.x, offset.y, offset.z);
        glRotated(degrees, axis.x, axis.y, axis.z);
        glScaled(factors.x, factors.y, factors.z);
        rs_mat4 scaling = rs_mat4_scaling(factors), rotation = rs_mat4_rotation(axis, degrees);
        rs_mat4 translation = rs_mat4_translation(offset);
        rs_mat4 turned = rs_mat4_multiply(&rotation, &scaling);
        assert_matrix_near(take_stack(), rs_mat4_multiply(&translation, &turned), stack_margin);
    }
}

static void unprojection_is_glu_un_project(void **state) {
    (void)state;
    enum { FRAME_HEIGHT = 90 };
    const GLint viewport[] = {7, -3, 100, 80};
    const rs_mat4 identity = rs_mat4_identity();
    for (uint64_t seed = 5, i = 0; i < TRIALS; i++) {
        rs_camera camera = random_camera(&seed, (rs_projection_kind)(i % 3));
        rs_depth_mapping mapping =
            rs_camera_depth_mapping(&camera, &RS_DEFAULT_DEPTH_CONVENTION,
                                    (rs_rect){viewport[0], viewport[1], viewport[2], viewport[3]});
        rs_unprojection unprojection;
        require(rs_unprojection_init(&unprojection, &mapping, FRAME_HEIGHT));
        int x = (int)(random_bits(&seed) % 100), y = (int)(random_bits(&seed) % FRAME_HEIGHT);
        double depth = random_between(&seed, 0, 1);
        rs_mat4 columns = rs_mat4_transpose(&mapping.projection);
        rs_vec3 eye;
        require(gluUnProject(x + 0.5, FRAME_HEIGHT - y - 0.5, depth, &identity.m[0][0],
                             &columns.m[0][0], viewport, &eye.x, &eye.y, &eye.z));
        assert_vector_near(rs_eye_point(&unprojection, x, y, depth), eye,
                           1e-12 * rs_vec3_length(eye));
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_view_is_glu_look_at),
        cmocka_unit_test(a_perspective_is_glu_perspective),
        cmocka_unit_test(off_centre_volumes_are_gl_frustum_and_gl_ortho),
        cmocka_unit_test(transforms_compose_as_on_the_stack),
        cmocka_unit_test(unprojection_is_glu_un_project),
    };
    return cmocka_run_group_tests(tests, open_context, close_context);
}
