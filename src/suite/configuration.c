#include "suite/configuration.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "base/confine.h"
#include "base/file.h"

#define SYNTAX_HINT                                                                                \
    "the parts are driver=, backend=, mesa= and env=NAME=VALUE; a comma inside one is \\,"

/* Cuts the next part out of `*rest`, in which a backslash keeps a comma or a backslash. */
static char *next_part(char **rest) {
    char *part = *rest, *in = part, *out = part;
    for (; *in && *in != ','; in++) {
        in += in[0] == '\\' && (in[1] == ',' || in[1] == '\\');
        *out++ = *in;
    }
    *rest = *in ? in + 1 : NULL;
    *out = '\0';
    return part;
}

static bool find_backend(const char *name, rs_backend *backend) {
    for (rs_backend each = RS_BACKEND_AUTO; each <= RS_BACKEND_OSMESA; each++) {
        if (rs_equal_ignoring_case(name, rs_backend_name(each))) {
            *backend = each;
            return true;
        }
    }
    return false;
}

static bool set_prefix(const char *prefix, rs_gl_options *gl, rs_error *error) {
    gl->mesa_prefix = strcmp(prefix, RS_SYSTEM_PREFIX) == 0 ? NULL : prefix;
    return !gl->mesa_prefix || rs_is_folder(prefix) ||
           RS_FAIL(error, RS_ERROR_INPUT, "the Mesa prefix \"%s\" is not a folder", prefix);
}

/* These are set from the other parts, so a value given here would be silently lost. */
static bool check_variable(const char *setting, rs_error *error) {
    static const char *const ours[] = {"GALLIUM_DRIVER=", "MESA_LOADER_DRIVER_OVERRIDE=",
                                       "LIBGL_ALWAYS_SOFTWARE=", "LIBGL_DRIVERS_PATH="};
    size_t length = 0;
    while (isalnum((unsigned char)setting[length]) || setting[length] == '_') {
        length++;
    }
    if (length == 0 || setting[length] != '=' || isdigit((unsigned char)setting[0])) {
        return RS_FAIL(error, RS_ERROR_INPUT, "env= takes NAME=VALUE, not \"%s\"", setting);
    }
    for (size_t i = 0; i < RS_COUNT(ours); i++) {
        if (rs_starts_with(setting, ours[i])) {
            return RS_FAIL(error, RS_ERROR_INPUT,
                           "%.*s is chosen with driver= and mesa=, not env=", (int)length, setting);
        }
    }
    return true;
}

static bool same_variable(const char *a, const char *b) {
    return strncmp(a, b, strcspn(a, "=") + 1) == 0;
}

static bool add_setting(const char *setting, rs_arena *arena, rs_gl_options *gl, rs_error *error) {
    size_t count = 0, kept = 0;
    while (gl->settings && gl->settings[count]) {
        count++;
    }
    const char **settings = rs_arena_allocate(arena, count + 2, sizeof *settings, error);
    if (!settings) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        if (!same_variable(setting, gl->settings[i])) {
            settings[kept++] = gl->settings[i];
        }
    }
    settings[kept] = setting;
    gl->settings = settings;
    return true;
}

static bool take_bare_word(const char *word, rs_gl_options *gl, rs_error *error) {
    rs_error as_driver;
    if (rs_driver_check_name(word, &as_driver)) {
        gl->driver = word;
        return true;
    }
    if (find_backend(word, &gl->backend) || set_prefix(word, gl, error)) {
        return true;
    }
    rs_error_set(error, RS_ERROR_INPUT, RS_NOWHERE,
                 "\"%s\" is not a driver, a back end or a folder", word);
    return RS_FAIL_HINT(error, "%s", as_driver.hint[0] ? as_driver.hint : SYNTAX_HINT);
}

static const char *value_of(const char *part, const char *key) {
    return rs_starts_with(part, key) ? part + strlen(key) : NULL;
}

static bool take_part(const char *part, rs_arena *arena, rs_gl_options *gl, rs_error *error) {
    const char *driver = value_of(part, "driver="), *backend = value_of(part, "backend=");
    const char *prefix = value_of(part, "mesa="), *setting = value_of(part, "env=");
    if (driver) {
        gl->driver = driver;
        return rs_driver_check_name(driver, error);
    }
    if (backend) {
        return find_backend(backend, &gl->backend) ||
               RS_FAIL(error, RS_ERROR_INPUT, "the back end is auto, egl or osmesa, not \"%s\"",
                       backend);
    }
    if (setting) {
        return check_variable(setting, error) && add_setting(setting, arena, gl, error);
    }
    return prefix ? set_prefix(prefix, gl, error) : take_bare_word(part, gl, error);
}

bool rs_configuration_parse(const char *spec, rs_arena *arena, rs_gl_options *gl, rs_error *error) {
    char *rest = rs_arena_string(arena, spec, error);
    bool ok = rest != NULL;
    while (ok && rest) {
        ok = take_part(next_part(&rest), arena, gl, error);
    }
    return ok;
}

void rs_configuration_add_part(rs_text *out, const char *key, const char *value) {
    rs_text_printf(out, "%s%s", out->length > 0 ? "," : "", key);
    for (; *value; value++) {
        rs_text_printf(out, "%s%c", strchr(",\\", *value) ? "\\" : "", *value);
    }
}

const char *rs_configuration_spec(const rs_gl_options *gl, rs_arena *arena, rs_error *error) {
    rs_text text = {0};
    rs_text_add(&text, rs_driver_name(gl));
    if (gl->backend != RS_BACKEND_AUTO) {
        rs_configuration_add_part(&text, "", rs_backend_name(gl->backend));
    }
    if (gl->mesa_prefix) {
        rs_configuration_add_part(
            &text,
            strcmp(gl->mesa_prefix, RS_SYSTEM_PREFIX) == 0 ? "mesa=./" : "mesa=", gl->mesa_prefix);
    }
    for (const char *const *setting = gl->settings; setting && *setting; setting++) {
        rs_configuration_add_part(&text, "env=", *setting);
    }
    return rs_arena_take_text(arena, &text, error);
}

/* Whether a worker has this NAME=VALUE, from the settings or else from our own environment. */
static bool has_setting(const rs_gl_options *gl, const char *setting) {
    const char *const *lists[] = {gl->settings, (const char *const *)environ};
    for (size_t i = 0; i < RS_COUNT(lists); i++) {
        for (const char *const *other = lists[i]; other && *other; other++) {
            if (same_variable(setting, *other)) {
                return strcmp(setting, *other) == 0;
            }
        }
    }
    return false;
}

static bool has_settings_of(const rs_gl_options *gl, const rs_gl_options *other) {
    bool has_all = true;
    for (const char *const *setting = other->settings; setting && *setting; setting++) {
        has_all = has_all && has_setting(gl, *setting);
    }
    return has_all;
}

bool rs_configurations_equal(const rs_gl_options *a, const rs_gl_options *b) {
    bool same_prefix = a->mesa_prefix && b->mesa_prefix
                           ? rs_same_file(a->mesa_prefix, b->mesa_prefix)
                           : a->mesa_prefix == b->mesa_prefix;
    /* `auto` is EGL wherever EGL works. */
    return same_prefix && (a->backend == RS_BACKEND_OSMESA) == (b->backend == RS_BACKEND_OSMESA) &&
           strcmp(rs_driver_name(a), rs_driver_name(b)) == 0 && has_settings_of(a, b) &&
           has_settings_of(b, a);
}
