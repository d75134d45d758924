#include "scene/foreign/media.h"

#include <string.h>

#include "base/escape.h"
#include "base/file.h"
#include "base/path.h"

enum { FACES = 6 };

/* What stands in for a file. The site stores a grey one in the red channel alone. */
typedef struct stand_in {
    const char *name, *old_name; /* how the file's name starts, now and before the site hashed it */
    const char *pattern;
    int width, height;
    bool is_grey;
} stand_in;

static const stand_in site_files[] = {
    {"f735bee5", "tex16.", "noise", 256, 256, false},
    {"3083c722", "tex11.", "noise", 64, 64, false},
    {"0c7bf5fe", "tex12.", "noise", 256, 256, true},
    {"0a405623", "tex10.", "noise", 64, 64, true},
    {"cb49c003", NULL, "noise", 1024, 1024, false},
    {"27012b4e", NULL, "noise", 32, 32, true},
    {"85a6d686", "tex15.", "bayer", 8, 8, true},
    {"08b42b43", NULL, "rings", 1024, 1024, false},
    {"ad56fba9", NULL, "clouds", 512, 512, true},
    {"cbcbb5a6", "tex14.", "clouds", 256, 32, false},
    {"52d2a8f5", NULL, "clouds", 1024, 1024, false},
    {"8979352a", NULL, "clouds", 1024, 1024, false},
    {"fb918796", NULL, "clouds", 1024, 1024, false},
    {"cd4c518b", NULL, "clouds", 1024, 1024, false},
    {"92d7758c", NULL, "clouds", 1024, 1024, false},
    {"79520a3d", NULL, "clouds", 1024, 1024, false},
    {"3871e838", NULL, "clouds", 1024, 1024, false},
    {"1f7dca9c", NULL, "clouds", 1024, 1024, false},
    {"585f9546", NULL, "clouds", 512, 512, false},
    {"793a1056", NULL, "clouds", 64, 64, false},
    {"550a8cce", NULL, "clouds", 64, 64, false},
    {"0681c014", NULL, "clouds", 64, 64, false},
};

/* For all the rest. Those with a name are never read from a file. */
static const stand_in usual[] = {
    [RS_TOY_TEXTURE] = {NULL, NULL, "clouds", 512, 512, false},
    [RS_TOY_CUBE] = {NULL, NULL, "clouds", 256, 256, false},
    [RS_TOY_VOLUME] = {NULL, NULL, "noise", 32, 32, false},
    [RS_TOY_VIDEO] = {"video", NULL, "clouds", 640, 360, false},
    [RS_TOY_SOUND] = {"sound", NULL, "sound", 512, 2, true},
    [RS_TOY_KEYBOARD] = {"the keyboard", NULL, "black", 256, 3, true},
};

static const stand_in *stand_in_for(const rs_toy_input *input) {
    const char *name = rs_path_name(input->path);
    for (size_t i = 0; !usual[input->kind].name && i < RS_COUNT(site_files); i++) {
        const stand_in *file = &site_files[i];
        if (rs_starts_with(name, file->name) ||
            (file->old_name && rs_starts_with(name, file->old_name))) {
            return file;
        }
    }
    return &usual[input->kind];
}

/* Unlike pictures get unlike stand-ins. */
static unsigned seed_of(const char *name) {
    unsigned seed = 0;
    for (; *name; name++) {
        seed = (seed * 31 + (unsigned char)*name) % 9973;
    }
    return seed;
}

static rs_yaml *make_pattern(const rs_node_maker *maker, const rs_toy_input *input, int face) {
    const stand_in *look = stand_in_for(input);
    return rs_make_node(maker, "{pattern: {kind: %s, size: [%d, %d%s], seed: %u}}", look->pattern,
                        look->width, input->kind == RS_TOY_CUBE ? look->width : look->height,
                        input->kind == RS_TOY_VOLUME ? ", 32" : "",
                        seed_of(rs_path_name(input->path)) + (unsigned)face);
}

/* A cube's further faces are NAME_1.png to NAME_5.png. */
static const char *face_path(const rs_node_maker *maker, const char *path, int face) {
    const char *dot = strrchr(rs_path_name(path), '.');
    size_t stem = dot ? (size_t)(dot - path) : strlen(path);
    return face == 0 ? path
                     : rs_arena_printf(maker->arena, maker->error, "%.*s_%d%s", (int)stem, path,
                                       face, path + stem);
}

/* In the folder itself, or under the site's own path. It is "" if neither has the file. */
static const char *find_file(const rs_node_maker *maker, const char *folder, const char *path) {
    const char *const places[] = {rs_path_name(path), path + strspn(path, "/")};
    for (size_t i = 0; i < RS_COUNT(places); i++) {
        const char *found =
            rs_path_stays_inside(places[i])
                ? rs_arena_take_string(maker->arena, rs_path_join(folder, places[i], maker->error),
                                       maker->error)
                : "";
        if (!found || rs_is_file(found)) {
            return found;
        }
    }
    return "";
}

static rs_yaml *make_picture(const rs_node_maker *maker, const rs_toy_input *input,
                             const char *file, int face) {
    return file[0] ? rs_make_map(maker, "file", rs_make_path(maker, face_path(maker, file, face)))
                   : make_pattern(maker, input, face);
}

/* Turning a cube over also swaps its top and its bottom. */
static rs_yaml *make_cube(const rs_node_maker *maker, const rs_toy_input *input, const char *file) {
    rs_yaml *faces = rs_make_node(maker, "[]");
    for (int i = 0; faces && i < FACES; i++) {
        int face = input->vflip && i / 2 == 1 ? i ^ 1 : i;
        faces = rs_with_item(maker, faces, make_picture(maker, input, file, face));
    }
    return rs_make_map(maker, "cube", faces);
}

static void warn_once(const rs_node_maker *maker, const rs_toy_input *input, const char *folder,
                      rs_text *warnings) {
    const stand_in *look = stand_in_for(input);
    rs_text line = {0}, name = {0};
    rs_text_add_printable_line(&name, rs_path_name(input->path));
    if (usual[input->kind].name) {
        rs_warn(&line, maker->where, "a fixed stand-in takes the place of %s", look->name);
    } else {
        rs_warn(&line, maker->where, "the media folder %s has no %s, so a stand-in takes its place",
                folder, rs_text_string(&name));
    }
    if (!strstr(rs_text_string(warnings), rs_text_string(&line))) {
        rs_text_add(warnings, line.data);
    }
    warnings->failed |= line.failed || name.failed;
    rs_text_free(&name);
    rs_text_free(&line);
}

rs_yaml *rs_media_texture(const rs_node_maker *maker, const rs_toy_input *input, const char *folder,
                          rs_text *warnings) {
    const char *file = usual[input->kind].name ? "" : find_file(maker, folder, input->path);
    if (!file) {
        return NULL;
    }
    if (!file[0]) {
        warn_once(maker, input, folder, warnings);
    }
    bool is_cube = input->kind == RS_TOY_CUBE;
    bool is_picture = input->kind == RS_TOY_TEXTURE || input->kind == RS_TOY_VIDEO;
    rs_yaml *texture =
        is_cube ? make_cube(maker, input, file) : make_picture(maker, input, file, 0);
    if (is_cube ? input->vflip : is_picture && !input->vflip) {
        texture = rs_with_key(maker, texture, "flip", rs_make_node(maker, "true"));
    }
    const char *format = stand_in_for(input)->is_grey             ? "r8"
                         : input->srgb && (is_picture || is_cube) ? "srgb8_alpha8"
                                                                  : NULL;
    return format ? rs_with_key(maker, texture, "format", rs_make_node(maker, "%s", format))
                  : texture;
}
