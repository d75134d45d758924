#include <errno.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "api/handles.h"
#include "gl/context.h"
#include "gl/functions.h"
#include "render/expect/expect.h"
#include "scene/roster.h"

struct rs_session {
    rs_renderer *renderer;
    rs_procedure *callers_functions;
};

typedef struct errand {
    bool (*work)(struct errand *);
    rs_session *session;
    const rs_gl_options *options;
    const rs_scene *scene;
    rs_public_frame *frame;
    rs_error *error;
    bool ok;
} errand;

static void *run_errand(void *argument) {
    errand *job = argument;
    job->ok = job->work(job);
    rs_context_release_current();
    return NULL;
}

/* A current context belongs to a thread. On a thread of its own, the work cannot disturb the
 * caller's, whether EGL, GLX or OSMesa made it. */
static bool run_apart(errand job) {
    rs_gl_functions_save(job.session->callers_functions);
    pthread_t thread;
    errno = pthread_create(&thread, NULL, run_errand, &job);
    if (errno != 0) {
        return RS_FAIL_ERRNO(job.error, NULL, "start the rendering thread");
    }
    pthread_join(thread, NULL);
    rs_gl_functions_restore(job.session->callers_functions);
    return job.ok;
}

static bool create_renderer(errand *job) {
    job->session->renderer = rs_renderer_create(job->options, job->error);
    return job->session->renderer != NULL;
}

static bool destroy_renderer(errand *job) {
    rs_renderer_destroy(job->session->renderer);
    return true;
}

static bool render(errand *job) {
    rs_renderer *renderer = job->session->renderer;
    rs_public_frame *made = job->frame;
    const rs_render_extras extras = {.warnings = &made->warnings};
    made->driver = *rs_renderer_driver(renderer);
    return rs_scene_roster(job->scene, &made->arena, &made->objects, job->error) &&
           rs_renderer_meets(renderer, job->scene, job->error) &&
           rs_render(renderer, job->scene, &made->frame, &extras, job->error) &&
           rs_check_expectations(renderer, job->scene, &made->frame, &made->unmet, job->error) &&
           rs_text_check(&made->warnings, job->error) && rs_text_check(&made->unmet, job->error);
}

static bool find_backend(const char *name, rs_backend *backend, rs_error *error) {
    for (*backend = RS_BACKEND_AUTO; *backend <= RS_BACKEND_OSMESA; ++*backend) {
        if (!name || strcmp(name, rs_backend_name(*backend)) == 0) {
            return true;
        }
    }
    return RS_FAIL(error, RS_ERROR_INPUT, "the back end is auto, egl or osmesa, not \"%s\"", name);
}

rs_session *rs_session_create(const rs_session_params *params, rs_error *error) {
    const rs_session_params given = params ? *params : (rs_session_params){0};
    rs_gl_options options = {.driver = given.driver, .mesa_prefix = given.mesa_prefix};
    rs_session *session = find_backend(given.backend, &options.backend, error)
                              ? rs_allocate(1, sizeof *session, error)
                              : NULL;
    if (!session) {
        return NULL;
    }
    session->callers_functions = rs_allocate(rs_gl_function_count, sizeof(rs_procedure), error);
    if (!session->callers_functions ||
        !run_apart((errand){create_renderer, session, .options = &options, .error = error})) {
        rs_session_destroy(session);
        return NULL;
    }
    return session;
}

void rs_session_destroy(rs_session *session) {
    if (!session) {
        return;
    }
    if (session->renderer) {
        rs_error ignored; /* with no thread to be had, the renderer leaks */
        run_apart((errand){destroy_renderer, session, .error = &ignored});
    }
    free(session->callers_functions);
    free(session);
}

const char *rs_session_renderer(const rs_session *session) {
    return rs_renderer_driver(session->renderer)->renderer;
}

rs_frame *rs_session_render(rs_session *session, const rs_scene *scene, rs_error *error) {
    rs_public_frame *made = rs_allocate(1, sizeof *made, error);
    errand job = {render, session, .scene = scene, .frame = made, .error = error};
    return rs_public_frame_finish(made, made && run_apart(job));
}
