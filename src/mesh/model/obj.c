/* Wavefront OBJ, in one pass. A face may name a vertex or a material that comes later, so those
 * are checked and looked up at the end. */
#include <string.h>

#include "mesh/model/builder.h"
#include "mesh/model/mtl.h"

typedef enum list_kind { POSITIONS, UVS, NORMALS, LIST_COUNT } list_kind;

/* What the corners ask of a list. Faults in one that stays empty do not count. */
typedef struct list_use {
    long long worst; /* the first index that is too low, or else the highest */
    int worst_line, odd_line;
    rs_span odd_corner; /* the first that has an index when its face's first has none, or none */
} list_use;

/* The faces from one `usemtl` to the next. */
typedef struct face_run {
    rs_span name;
    int line; /* 0 before the first `usemtl` */
    size_t first_face, first_corner;
} face_run;

typedef struct obj_reader {
    rs_model_source *source;
    rs_mtl_libraries libraries;
    int line;
    rs_text lists[LIST_COUNT], corners[LIST_COUNT], colors, sizes;
    long long counts[LIST_COUNT];
    list_use uses[LIST_COUNT];
    face_run *runs;
    size_t run_count, face_count, corner_count;
    bool is_smooth, lacks_smoothing;
} obj_reader;

enum { MOST_NUMBERS = 7 };

static const char *const list_items[] = {"vertex", "texture coordinate", "normal"};

/* Empty at a comment too. */
static rs_span take_value(rs_span *rest) {
    rs_span word = rs_take_word(rest);
    if (word.start < word.end && *word.start == '#') {
        word.start = word.end = rest->start = rest->end;
    }
    return word;
}

/* A comment that ends in a backslash, as a Windows folder does, does not continue. */
static bool join_continued_lines(rs_text *text) {
    char *end = text->data + text->length;
    bool any = false;
    for (char *at = text->data; (at = memchr(at, '\\', (size_t)(end - at))); at++) {
        const char *start = at;
        while (at[1] == '\n' && start > text->data && start[-1] != '\n' && start[-1] != '\r' &&
               *start != '#') {
            start--;
        }
        if (at[1] == '\n' && *start != '#') {
            at[0] = ' ';
            at[1] = '\r'; /* a blank, but one that still counts as a line */
            any = true;
        }
    }
    return any;
}

/* Most files leave some arrays empty, so those are filled only once an item needs them. */
static void pad_colors(obj_reader *reader) {
    static const float white[4] = {INFINITY, INFINITY, INFINITY, 1};
    for (size_t i = reader->colors.length / sizeof white; i < (size_t)reader->counts[POSITIONS];
         i++) {
        rs_text_append(&reader->colors, white, sizeof white);
    }
}

static void pad_corners(obj_reader *reader, list_kind kind) {
    for (size_t i = reader->corners[kind].length / sizeof(uint32_t);
         i < reader->corner_count && !reader->corners[kind].failed; i++) {
        rs_text_add_index(&reader->corners[kind], RS_NO_INDEX);
    }
}

static bool read_item(obj_reader *reader, list_kind kind, rs_span rest) {
    float values[MOST_NUMBERS + 1] = {[6] = 1};
    size_t count = 0;
    for (rs_span word; count <= MOST_NUMBERS && rs_span_length(word = take_value(&rest)) > 0;) {
        if (!rs_span_float(word, &values[count++])) {
            return RS_MODEL_FAIL(reader->source, reader->line, "'%.*s' is not a number",
                                 RS_SPAN_QUOTED(word));
        }
    }
    if (count < (kind == UVS ? 1U : 3U) || count == 5 ||
        count > (kind == POSITIONS ? MOST_NUMBERS : 4U)) {
        return RS_MODEL_FAIL(reader->source, reader->line, "a %s cannot have %zu number%s",
                             list_items[kind], count, rs_plural(count));
    }
    /* A fourth number is a weight, which only curves use. Three or four more are a colour. */
    rs_text_append(&reader->lists[kind], values, (kind == UVS ? 2 : 3) * sizeof(float));
    if (count >= 6 && !reader->colors.failed) {
        pad_colors(reader);
        rs_text_append(&reader->colors, values + 3, 4 * sizeof(float));
    }
    reader->counts[kind]++;
    return true;
}

/* Reads "v", "v/vt", "v//vn" or "v/vt/vn", as indices from 0. */
static bool read_corner(obj_reader *reader, rs_span corner, uint32_t *indices) {
    indices[POSITIONS] = indices[UVS] = indices[NORMALS] = RS_NO_INDEX;
    rs_span rest = corner;
    for (list_kind kind = POSITIONS; rest.start < rest.end; kind++) {
        long long index = 0;
        bool is_empty = kind == UVS && *rest.start == '/';
        if (kind == LIST_COUNT || (!is_empty && !rs_take_integer(&rest, &index)) ||
            (rest.start < rest.end && *rest.start++ != '/')) {
            return RS_MODEL_FAIL(reader->source, reader->line,
                                 "'%.*s' is not a corner such as 1, 1/2 or 1/2/3",
                                 RS_SPAN_QUOTED(corner));
        }
        if (is_empty) {
            continue;
        }
        list_use *use = &reader->uses[kind];
        long long place = index < 0 ? reader->counts[kind] + index : index - 1;
        if ((use->worst > 0 || !use->worst_line) && (place < 0 || index > use->worst)) {
            use->worst = index;
            use->worst_line = reader->line;
        }
        indices[kind] = place >= 0 && place < RS_NO_INDEX ? (uint32_t)place : 0;
    }
    return true;
}

static void add_corner(obj_reader *reader, const uint32_t *indices) {
    for (list_kind kind = POSITIONS; kind < LIST_COUNT; kind++) {
        if (indices[kind] != RS_NO_INDEX) {
            pad_corners(reader, kind);
            rs_text_add_index(&reader->corners[kind], indices[kind]);
        }
    }
    reader->corner_count++;
}

static void end_face(obj_reader *reader, size_t size) {
    rs_text_add_index(&reader->sizes, size);
    reader->face_count++;
}

static bool read_element(obj_reader *reader, char letter, rs_span rest) {
    size_t least = letter == 'f' ? 3 : letter == 'l' ? 2 : 1, count = 0;
    uint32_t indices[LIST_COUNT], previous[LIST_COUNT] = {0};
    for (rs_span corner; rs_span_length(corner = take_value(&rest)) > 0; count++) {
        if (!read_corner(reader, corner, indices)) {
            return false;
        }
        for (list_kind kind = UVS; count > 0 && kind < LIST_COUNT; kind++) {
            list_use *use = &reader->uses[kind];
            if ((indices[kind] == RS_NO_INDEX) != (previous[kind] == RS_NO_INDEX) &&
                !use->odd_line) {
                use->odd_line = reader->line;
                use->odd_corner = corner;
            }
        }
        if (letter == 'l' && count > 1) {
            add_corner(reader, previous);
        }
        add_corner(reader, indices);
        if (letter != 'f' && count + 1 >= least) {
            end_face(reader, least);
        }
        memcpy(previous, indices, sizeof indices);
    }
    /* Old exporters write a loose edge as a face; at the very end of a file, it is a cut. */
    least -= least == 3 && count == 2 && *rest.end == '\n';
    if (count < least) {
        return RS_MODEL_FAIL(reader->source, reader->line,
                             "'%c' needs at least %zu corner%s, and has %zu", letter, least,
                             rs_plural(least), count);
    }
    if (letter == 'f') {
        end_face(reader, count);
        reader->lacks_smoothing |= reader->is_smooth && previous[NORMALS] == RS_NO_INDEX;
    }
    return rs_model_declare(reader->source, count - least + 1);
}

static bool begin_run(obj_reader *reader, rs_span name) {
    face_run run = {name, reader->line, reader->face_count, reader->corner_count};
    return RS_ARENA_PUSH(&reader->source->scratch.arena, reader->runs, reader->run_count,
                         reader->source->error, run);
}

static bool read_statement(obj_reader *reader, rs_span keyword, rs_span rest) {
    char letter = (char)(rs_span_length(keyword) == 1 ? rs_ascii_lower(*keyword.start) : '\0');
    if (letter == 'f' || letter == 'l' || letter == 'p') {
        return read_element(reader, letter, rest);
    }
    if (letter == 'v' || rs_span_is(keyword, "vt") || rs_span_is(keyword, "vn")) {
        return read_item(reader,
                         letter                      ? POSITIONS
                         : rs_span_is(keyword, "vt") ? UVS
                                                     : NORMALS,
                         rest);
    }
    if (rs_span_is(keyword, "usemtl")) {
        return begin_run(reader, rest);
    }
    if (rs_span_is(keyword, "mtllib")) {
        return rs_mtl_read(&reader->libraries, rest, reader->line);
    }
    rs_span value = take_value(&rest);
    bool is_on = value.start < value.end && !rs_span_is(value, "off") && !rs_span_is(value, "0");
    if (letter == 's') {
        reader->is_smooth = is_on;
    } else if (rs_span_is(keyword, "cstype")) {
        rs_model_omit(reader->source, "free-form curves and surfaces");
    } else if (rs_span_is(keyword, "usemap") && is_on) {
        rs_model_omit(reader->source, "usemap");
    } else if (rs_span_is(keyword, "#mrgb")) {
        rs_model_omit(reader->source, "#MRGB colours");
    }
    return true;
}

static bool read_statements(obj_reader *reader, rs_text *text) {
    bool has_joins = text->length > 0 && join_continued_lines(text);
    rs_span rest = rs_span_of(text);
    for (int next_line = 1; rest.start < rest.end;) {
        rs_span line = rs_take_line(&rest);
        reader->line = next_line++;
        for (const char *at = line.start; has_joins && at < line.end; at++) {
            next_line += *at == '\r';
        }
        rs_span keyword = rs_take_word(&line);
        if (!read_statement(reader, keyword, line)) {
            return false;
        }
    }
    return true;
}

static bool check_uses(obj_reader *reader) {
    for (list_kind kind = POSITIONS; kind < LIST_COUNT; kind++) {
        const list_use *use = &reader->uses[kind];
        if (kind != POSITIONS && reader->counts[kind] == 0) {
            rs_text_free(&reader->corners[kind]);
            continue;
        }
        if (use->worst_line && (use->worst <= 0 || use->worst > reader->counts[kind])) {
            return RS_MODEL_FAIL(reader->source, use->worst_line,
                                 "there is no %s %lld: the model has %lld", list_items[kind],
                                 use->worst, reader->counts[kind]);
        }
        if (use->odd_line) {
            return RS_MODEL_FAIL(reader->source, use->odd_line,
                                 "the corner '%.*s' is not written like the first",
                                 RS_SPAN_QUOTED(use->odd_corner));
        }
        if (reader->corners[kind].length > 0) {
            pad_corners(reader, kind);
        }
    }
    return reader->counts[POSITIONS] > 0 ||
           RS_MODEL_FAIL(reader->source, 0, "the model has no vertices");
}

static bool describe(obj_reader *reader, rs_geometry *geometry) {
    rs_model_source *source = reader->source;
    size_t count = (size_t)reader->counts[POSITIONS];
    if (reader->colors.length > 0) {
        pad_colors(reader);
    }
    if (!rs_texts_check(reader->lists, LIST_COUNT, source->error) ||
        !rs_texts_check(reader->corners, LIST_COUNT, source->error) ||
        !rs_texts_check((rs_text[]){reader->colors, reader->sizes}, 2, source->error)) {
        return false;
    }
    float *colors = (void *)reader->colors.data;
    if (colors) {
        rs_model_make_linear(source, colors, count, rs_model_color_scale(colors, count));
    }
    bool has_normals = reader->face_count > 0 ? reader->corners[NORMALS].length > 0
                                              : reader->counts[NORMALS] == (long long)count;
    *geometry = (rs_geometry){
        .vertex_count = count,
        .positions = (void *)reader->lists[POSITIONS].data,
        .normals = has_normals ? (void *)reader->lists[NORMALS].data : NULL,
        .uvs = reader->corners[UVS].length > 0 ? (void *)reader->lists[UVS].data : NULL,
        .colors = colors,
        .sizes = (void *)reader->sizes.data,
        .size = 1,
        .corners = (void *)reader->corners[POSITIONS].data,
        .is_split = true,
        .normal_corners = (void *)reader->corners[NORMALS].data,
        .uv_corners = (void *)reader->corners[UVS].data};
    if (reader->lacks_smoothing) {
        rs_model_omit(source, "smoothing groups");
    }
    if (reader->face_count == 0) {
        rs_warn(&source->assets->warnings, RS_IN_FILE(source->path),
                "the model has no faces, so its vertices are drawn as points");
        reader->face_count = count;
    }
    return true;
}

static bool place_runs(obj_reader *reader, const rs_geometry *geometry) {
    rs_model_source *source = reader->source;
    const rs_model_material *plain = rs_model_add_material(source);
    rs_placement open = {.geometry = geometry};
    for (size_t i = 0; plain && i < reader->run_count; i++) {
        const face_run *run = &reader->runs[i];
        size_t end = i + 1 < reader->run_count ? run[1].first_face : reader->face_count;
        const rs_model_material *material = plain;
        if (end == run->first_face) {
            continue;
        }
        if (run->line && !rs_mtl_use(&reader->libraries, run->name, run->line, &material)) {
            return false;
        }
        if (material != open.material) {
            if (!rs_model_place(source, open)) {
                return false;
            }
            open = (rs_placement){geometry, material, NULL, 0, run->first_face, run->first_corner};
        }
        open.face_count = end - open.first_face;
    }
    return plain && rs_model_place(source, open);
}

const rs_mesh *rs_obj_read(rs_model_source *source, rs_text *bytes) {
    obj_reader reader = {.source = source, .libraries.source = source};
    rs_geometry geometry;
    bool ok = rs_model_decode(source, bytes) && begin_run(&reader, (rs_span){0}) &&
              read_statements(&reader, bytes) && check_uses(&reader) &&
              describe(&reader, &geometry) && place_runs(&reader, &geometry);
    rs_text_free(bytes);
    const rs_mesh *mesh = ok ? rs_model_build(source) : NULL;
    rs_texts_free(reader.lists, LIST_COUNT);
    rs_texts_free(reader.corners, LIST_COUNT);
    rs_text_free(&reader.colors);
    rs_text_free(&reader.sizes);
    return mesh;
}
